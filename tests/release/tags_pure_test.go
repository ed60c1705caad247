//go:build !(clp && cgo)

package release_test

const buildTags = ""
