package main

import (
	"os"
	"path/filepath"
	"testing"
)

// TestMain acts as the program under its name, for the shells to call.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "hdcsolve" {
		main()
	}
	m.Run()
}
