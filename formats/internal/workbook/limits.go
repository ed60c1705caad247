package workbook

import "fmt"

// maxBytes bounds a workbook, packed and unpacked, and the text of its sheet.
const maxBytes = 512 << 20

// copies of the unpacked size are held at once: the parts, the shared strings and the text.
const copies = 4

// maxNesting bounds the depth of XML elements.
const maxNesting = 200

var errTooLarge = fmt.Errorf("the workbook unpacks to more than %d MiB; save the sheet as CSV, with its numbers in the General format", maxBytes>>20)
