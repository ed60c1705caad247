// Package foreign recognises formats that have no reader, so that they can be
// refused by name.
package foreign
