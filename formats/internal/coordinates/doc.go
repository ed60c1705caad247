// Package coordinates reads the positions of nodes, flat or on the globe. The header's
// own words say which columns they are.
package coordinates
