//go:build !linux

package atomicfile

import "os"

// startWriteBack leaves all to Sync, since only Linux takes the hint.
func startWriteBack(*os.File, int64, int64) {}
