package firmware

const banner = "/* Consensus weights, written by hdc."

// preamble takes the note, the anchors, sensors, nodes, most neighbours, 1 for memory, and the type of an index.
const preamble = banner + ` C99, with no dependencies.
 *
 * The nodes are numbered from 0, anchors first. In each round every node sends
 * its state to those that hear it, and then does:
 *
 *     hdc_real heard[HDC_MAX_NEIGHBOURS];
 *     for (hdc_index k = 0; k < hdc_degree(me); k++)
 *         heard[k] = the state that node hdc_neighbour(me, k) sent;
 *     hdc_real next = hdc_round(me, state, before, heard);
 *     before = state;
 *     state = next;
 *
 * Start with before equal to state. A state of several numbers takes a call for each.
 * If messages can be lost, keep heard from round to round: start it at 0, and let the
 * last value stand where none arrives.
 *
 * The tables of all nodes take RAM on an AVR. Define HDC_NODE as a node's number to
 * compile that node's alone; the functions then ignore which node they are given.
%s */
#ifndef HDC_WEIGHTS_H
#define HDC_WEIGHTS_H

#define HDC_ANCHORS %d
#define HDC_SENSORS %d
#define HDC_NODES %d
#define HDC_MAX_NEIGHBOURS %d /* at least 1, so that it can size an array */
#define HDC_MEMORY %d /* whether hdc_round uses the state of the round before */

/* HDC_REAL may be defined as float. The figures of the design hold for a double
 * of 64 bits, and that of avr-gcc has 32. */
#ifndef HDC_REAL
#define HDC_REAL double
#endif
typedef HDC_REAL hdc_real;
typedef %s hdc_index;
`

// functions takes the statement that adds the lag's term.
const functions = `
static inline const char *hdc_name(hdc_index node)
{
    return hdc_names[node];
}

/* How many other nodes a node hears. */
static inline hdc_index hdc_degree(hdc_index node)
{
    return (hdc_index)(hdc_first[node + 1] - hdc_first[node]);
}

/* The k-th of them, from 0. */
static inline hdc_index hdc_neighbour(hdc_index node, hdc_index k)
{
    return hdc_neighbours[hdc_first[node] + k];
}

/* A node's next state, from its own, its own of the round before, and
 * heard[k], that of its k-th neighbour. An anchor keeps its state. */
static inline hdc_real hdc_round(hdc_index node, hdc_real state, hdc_real before, const hdc_real *heard)
{
    hdc_real next = hdc_self_weights[node] * state;
    for (hdc_index k = 0; k < hdc_degree(node); k++)
        next += hdc_weights[hdc_first[node] + k] * heard[k];
    %s
    return next;
}

#endif /* HDC_NODE */
#endif /* HDC_WEIGHTS_H */
`

// ownFunctions follows the macros of each node, and takes the statement that adds the lag's term.
const ownFunctions = `
#ifndef HDC_OWN_DEGREE
#error "HDC_NODE must be the number of a node, from 0 and below HDC_NODES"
#endif

static inline const char *hdc_name(hdc_index node)
{
    (void)node;
    return HDC_OWN_NAME;
}

static inline hdc_index hdc_degree(hdc_index node)
{
    (void)node;
    return HDC_OWN_DEGREE;
}

static inline hdc_index hdc_neighbour(hdc_index node, hdc_index k)
{
    static const hdc_index neighbours[] = {HDC_OWN_NEIGHBOURS};
    (void)node;
    return neighbours[k];
}

static inline hdc_real hdc_round(hdc_index node, hdc_real state, hdc_real before, const hdc_real *heard)
{
    static const hdc_real weights[] = {HDC_OWN_WEIGHTS};
    hdc_real next = (hdc_real)HDC_OWN_SELF_WEIGHT * state;
    for (hdc_index k = 0; k < hdc_degree(node); k++)
        next += weights[k] * heard[k];
    %s
    return next;
}

#else /* all nodes */
`

const (
	withLag    = "next += hdc_lag_weights[node] * before;"
	withOwnLag = "next += (hdc_real)HDC_OWN_LAG_WEIGHT * before;"
	withoutLag = "(void)before;"
)
