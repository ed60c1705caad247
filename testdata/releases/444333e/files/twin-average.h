/* Consensus weights, written by hdc. C99, with no dependencies.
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
 */
#ifndef HDC_WEIGHTS_H
#define HDC_WEIGHTS_H

#define HDC_ANCHORS 0
#define HDC_SENSORS 8
#define HDC_NODES 8
#define HDC_MAX_NEIGHBOURS 3 /* at least 1, so that it can size an array */
#define HDC_MEMORY 0 /* whether hdc_round uses the state of the round before */

/* HDC_REAL may be defined as float. The figures of the design hold for double. */
#ifndef HDC_REAL
#define HDC_REAL double
#endif
typedef HDC_REAL hdc_real;
typedef unsigned short hdc_index;

/* The nodes' names, in UTF-8. */
static const char *const hdc_names[HDC_NODES] = {
    "1",
    "2",
    "3",
    "4",
    "5",
    "6",
    "7",
    "8",
};

/* The links into a node are those from hdc_first[node] up to hdc_first[node + 1]. */
static const hdc_index hdc_first[HDC_NODES + 1] = {
    0,
    1,
    2,
    5,
    8,
    11,
    14,
    16,
    18,
};

/* By link, the node that is heard. */
static const hdc_index hdc_neighbours[] = {
    /* node 0 */ 2,
    /* node 1 */ 3,
    /* node 2 */ 0, 3, 4,
    /* node 3 */ 1, 2, 5,
    /* node 4 */ 2, 5, 6,
    /* node 5 */ 3, 4, 7,
    /* node 6 */ 4, 7,
    /* node 7 */ 5, 6,
};

/* By link, the weight on what is heard. */
static const hdc_real hdc_weights[] = {
    /* node 0 */ 0.3333333333333333,
    /* node 1 */ 0.3333333333333333,
    /* node 2 */ 0.3333333333333333, 0.3333333333333333, 0.3333333333333333,
    /* node 3 */ 0.3333333333333333, 0.3333333333333333, 0.3333333333333333,
    /* node 4 */ 0.3333333333333333, 0.3333333333333333, 0.3333333333333333,
    /* node 5 */ 0.3333333333333333, 0.3333333333333333, 0.3333333333333333,
    /* node 6 */ 0.3333333333333333, 0.5,
    /* node 7 */ 0.3333333333333333, 0.5,
};

/* By node, the weight on its own state. */
static const hdc_real hdc_self_weights[HDC_NODES] = {
    0.6666666666666667,
    0.6666666666666667,
    0.0,
    0.0,
    0.0,
    0.0,
    0.16666666666666669,
    0.16666666666666669,
};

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
    (void)before;
    return next;
}

#endif /* HDC_WEIGHTS_H */
