package tables

// stopBytes is how many bytes one word of stops stands for.
const stopBytes = 64

// Plain bytes run from firstPlain to lastPlain. That leaves out blanks, quotes, the marks
// of comments, braces and all that is not ASCII.
const firstPlain, lastPlain = '(', 'z'

// findStopsGo sets a bit for each byte of text that is the separator, or not plain.
func findStopsGo(stops []uint64, text []byte, separator byte) {
	var isStop [256]uint8
	for b := range isStop {
		if b < firstPlain || b > lastPlain || byte(b) == separator {
			isStop[b] = 1
		}
	}
	for i := range stops {
		var word uint64
		for at, b := range (*[stopBytes]byte)(text[i*stopBytes:]) {
			word |= uint64(isStop[b]) << at
		}
		stops[i] = word
	}
}
