package mindegree

import "slices"

const none = -1

// degreeQueue keeps nodes in one doubly linked list per degree.
type degreeQueue struct {
	head, next, previous []int32
	degree               []int
	least                int // no list below it holds a node
}

func newDegreeQueue(n int) degreeQueue {
	return degreeQueue{
		head: slices.Repeat([]int32{none}, n+1), next: make([]int32, n), previous: make([]int32, n), degree: make([]int, n),
	}
}

func (q *degreeQueue) push(i int32, degree int) {
	first := q.head[degree]
	if first != none {
		q.previous[first] = i
	}
	q.head[degree], q.next[i], q.previous[i] = i, first, none
	q.degree[i], q.least = degree, min(q.least, degree)
}

func (q *degreeQueue) remove(i int32) {
	next, previous := q.next[i], q.previous[i]
	if next != none {
		q.previous[next] = previous
	}
	if previous != none {
		q.next[previous] = next
	} else {
		q.head[q.degree[i]] = next
	}
}

// pop removes a node of the least degree.
func (q *degreeQueue) pop() int32 {
	for q.head[q.least] == none {
		q.least++
	}
	i := q.head[q.least]
	q.remove(i)
	return i
}
