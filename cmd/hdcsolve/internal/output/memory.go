package output

import "github.com/hdc/hdc/cmd/hdcsolve/internal/exit"

// CheckHoldsMemory refuses a path whose format has no place for lag weights. A command
// calls it before the work.
func CheckHoldsMemory(path string) error {
	switch extension := Extension(path); extension {
	case ".mtx", ".npy", ".npz":
		return exit.Usagef("%s: a %s file holds only the matrix [B | P], not weights with memory; write .csv instead", path, extension)
	}
	return nil
}
