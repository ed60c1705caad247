package memory

// smallNeed is granted unasked. Writing that many bytes takes far longer than asking.
const smallNeed = 32 << 20

// reserve is kept for small needs, for threads' stacks, and because Go takes address
// space 64 MiB at a time.
const reserve = 192 << 20

// leastGrowth is the factor by which a full slice grows. At 1.5 all its earlier
// copies together are less than twice the next.
const leastGrowth = 1.5
