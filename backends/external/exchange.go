package external

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"
)

var errHungUp = errors.New("it quit without an answer")

// line is a line of the plugin's stdout, or the reason that there are no more.
type line struct {
	text []byte
	err  error
}

// expectNumbers limits a line to what a reply with n numbers could need.
func (p *process) expectNumbers(n int) { p.maxLine.Store(lineBytes + bytesPerNumber*int64(n)) }

func (p *process) readLines() {
	reader := bufio.NewReaderSize(p.stdout, 1<<16)
	for {
		next := p.readLine(reader)
		select {
		case p.lines <- next:
		case <-p.stopped:
			return
		}
	}
}

func (p *process) readLine(reader *bufio.Reader) line {
	var text []byte
	for {
		part, err := reader.ReadSlice('\n')
		text = append(text, part...)
		switch limit := p.maxLine.Load(); {
		case int64(len(text)) > limit:
			return line{err: fmt.Errorf("it printed a line of more than %d bytes", limit)}
		case errors.Is(err, bufio.ErrBufferFull):
		case len(text) == 0:
			return line{err: errHungUp}
		default:
			return line{text: text}
		}
	}
}

// exchange sends q, if there is one, and waits for the answer. After an error the
// process is only fit to be abandoned.
func (p *process) exchange(ctx context.Context, q *request, timeout time.Duration) (message, error) {
	if q != nil {
		if err := p.send(ctx, q, timeout); err != nil {
			return nil, err
		}
	}
	began := time.Now()
	for keepAlives := 0; ; keepAlives++ {
		if float64(keepAlives) > keepAliveBurst+keepAlivesPerSecond*time.Since(began).Seconds() {
			return nil, errors.New("it printed a flood of keep-alive lines")
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(timeout):
			return nil, fmt.Errorf("it printed no line for %v; does it flush its stdout?", timeout)
		case next := <-p.lines:
			if m, working, err := next.decode(); !working {
				return m, err
			}
		}
	}
}

// send writes q in pieces, so that the timeout measures a stall and not q's size.
func (p *process) send(ctx context.Context, q *request, timeout time.Duration) error {
	text, err := json.Marshal(q)
	if err != nil {
		return err
	}
	written := make(chan error, 1)
	for piece := range slices.Chunk(append(text, '\n'), pieceBytes) {
		go func() {
			_, err := p.stdin.Write(piece)
			written <- err
		}()
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(timeout):
			return fmt.Errorf("it did not read its stdin for %v", timeout)
		case err := <-written:
			if err != nil {
				return nil // it has hung up, and its stdout tells how
			}
		}
	}
	return nil
}
