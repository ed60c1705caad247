// Package formatstest holds what the tests of the formats share.
package formatstest
