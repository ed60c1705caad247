package rounds

// Channel is what a network does to its messages. The zero value is perfect.
type Channel struct {
	Drop  float64 // the chance that a message is lost
	Noise float64 // the standard deviation of the noise on each number received
}

// IsPerfect reports whether every message arrives, in its round and unchanged.
func (c Channel) IsPerfect() bool { return c.Drop == 0 && c.Noise == 0 }
