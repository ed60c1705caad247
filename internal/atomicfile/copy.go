package atomicfile

import (
	"io"
	"os"
)

// copyInto gives an existing file the contents of the temporary.
func copyInto(path, temporary string) error {
	_ = os.Chmod(temporary, private) // it may have taken a mode that forbids reading
	from, err := os.Open(temporary)
	if err != nil {
		return err
	}
	defer from.Close()
	source, err := from.Stat()
	if err != nil {
		return err
	}
	to, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer to.Close()
	if err := overwrite(to, from, source.Size()); err != nil {
		return err
	}
	return to.Close()
}

// overwrite first writes what lies past the file's end, so that a disk that is
// too full shows while the earlier contents are still whole.
func overwrite(to *os.File, from io.ReaderAt, size int64) error {
	earlier, err := to.Stat()
	if err != nil {
		return err
	}
	overlap := min(earlier.Size(), size)
	if err := copyRange(to, from, overlap, size); err != nil {
		_ = to.Truncate(earlier.Size()) // the first error is the one to report
		return err
	}
	if err := copyRange(to, from, 0, overlap); err != nil {
		return err
	}
	if err := to.Truncate(size); err != nil {
		return err
	}
	return to.Sync()
}

func copyRange(to io.WriterAt, from io.ReaderAt, start, end int64) error {
	_, err := io.Copy(io.NewOffsetWriter(to, start), io.NewSectionReader(from, start, end-start))
	return err
}
