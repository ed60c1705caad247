//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// Owners, hard links and descriptors are looked after on Unix only.

func hasHardLinks(fs.FileInfo) bool { return false }

func takeOwner(*os.File, fs.FileInfo) bool { return true }

func shareDescriptor([]string, fs.FileInfo) (*os.File, error) { return nil, nil }
