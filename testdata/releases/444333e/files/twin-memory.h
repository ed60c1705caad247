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

#define HDC_ANCHORS 3
#define HDC_SENSORS 16
#define HDC_NODES 19
#define HDC_MAX_NEIGHBOURS 5 /* at least 1, so that it can size an array */
#define HDC_MEMORY 1 /* whether hdc_round uses the state of the round before */

/* HDC_REAL may be defined as float. The figures of the design hold for double. */
#ifndef HDC_REAL
#define HDC_REAL double
#endif
typedef HDC_REAL hdc_real;
typedef unsigned short hdc_index;

/* The nodes' names, in UTF-8. */
static const char *const hdc_names[HDC_NODES] = {
    "oven",
    "boiler",
    "sauna",
    "bakery",
    "pantry",
    "cafe",
    "stairs",
    "laundry",
    "drying-room",
    "archive",
    "gym",
    "workshop",
    "changing-room",
    "lobby",
    "corridor",
    "shop",
    "office",
    "porch",
    "studio",
};

/* The links into a node are those from hdc_first[node] up to hdc_first[node + 1]. */
static const hdc_index hdc_first[HDC_NODES + 1] = {
    0,
    0,
    0,
    0,
    3,
    7,
    11,
    15,
    18,
    22,
    27,
    31,
    35,
    38,
    42,
    46,
    49,
    53,
    55,
    58,
};

/* By link, the node that is heard. */
static const hdc_index hdc_neighbours[] = {
    /* node 3 */ 0, 4, 5,
    /* node 4 */ 0, 3, 6, 13,
    /* node 5 */ 0, 3, 13, 15,
    /* node 6 */ 1, 4, 7, 14,
    /* node 7 */ 1, 6, 8,
    /* node 8 */ 1, 7, 10, 14,
    /* node 9 */ 2, 10, 11, 14,
        16,
    /* node 10 */ 2, 8, 9, 12,
    /* node 11 */ 2, 9, 12, 18,
    /* node 12 */ 2, 10, 11,
    /* node 13 */ 4, 5, 14, 16,
    /* node 14 */ 6, 8, 9, 13,
    /* node 15 */ 5, 16, 17,
    /* node 16 */ 9, 13, 15, 18,
    /* node 17 */ 15, 18,
    /* node 18 */ 11, 16, 17,
};

/* By link, the weight on what is heard. */
static const hdc_real hdc_weights[] = {
    /* node 3 */ 0.3336462850099862, 0.3336462850099862, 0.3336462850099871,
    /* node 4 */ 0.4172677849213757, 0.011050323334256533, 0.28437991122700984, 0.3574151933415769,
    /* node 5 */ 0.367191538387907, 0.08936636522606498, 0.38255591656881216, 0.23400344258422756,
    /* node 6 */ 0.4078973053216392, 0.2913527930280125, 0.06522525523123991, 0.3809517397319885,
    /* node 7 */ 0.30490875285528446, 0.30490875285528446, 0.30490875285528457,
    /* node 8 */ 0.4400772124093257, -0.02534677727022165, 0.26902494873321636, 0.4277452661765918,
    /* node 9 */ 0.9114396706101956, -0.49384739023178204, -0.2396424454941071, 0.7680057041262648,
        0.19730937511451188,
    /* node 10 */ 0.38569599161101314, 0.2446766116816201, 0.34518477666894615, -0.07171438417653117,
    /* node 11 */ 0.29923050439791155, 0.3219462561111402, 0.19478017774125145, 0.2554842499393573,
    /* node 12 */ 0.3236549329564313, 0.3236549329564313, 0.3236549329564314,
    /* node 13 */ 0.14915118929861826, 0.47248736308605055, 0.39320118851360863, 0.2349817213919094,
    /* node 14 */ 0.5275397743095599, 0.16538237329389183, 0.412136243665721, 0.2639190866371856,
    /* node 15 */ 0.49782734104785353, 0.49782734104785353, 0.49782734104785353,
    /* node 16 */ 1.044052038558744, 0.017301236859616896, 1.1561162853518723, -0.8216662323753627,
    /* node 17 */ 0.5618849419198082, 0.5618849419198081,
    /* node 18 */ 0.37662261915799067, 0.37662261915799067, 0.3766226191579907,
};

/* By node, the weight on its own state. */
static const hdc_real hdc_self_weights[HDC_NODES] = {
    1.0,
    1.0,
    1.0,
    0.006529446930370019,
    -0.02401028640986869,
    -0.01807423793429223,
    0.0020167370378246182,
    0.038111615918156434,
    -0.0897122103510839,
    0.07653540233051956,
    0.011211777431361912,
    -0.004645303316673177,
    0.05185420570204199,
    0.07694771147325447,
    -0.0022822836397425063,
    -0.015581964405532825,
    0.12219466033438785,
    0.007184870370861641,
    -0.037178098919000466,
};

/* By node, the weight on its own state of the round before. */
static const hdc_real hdc_lag_weights[HDC_NODES] = {
    0.0,
    0.0,
    0.0,
    -0.007468301960327623,
    -0.046102926414350785,
    -0.05504302483271838,
    -0.14744383035070469,
    0.047162125515991575,
    -0.021788439697828024,
    -0.2198003164556027,
    0.08494522678358862,
    -0.06679588487298638,
    -0.022819004571336437,
    -0.32676917376344145,
    -0.3666951942666181,
    -0.4779000587380278,
    -0.5179979887292581,
    -0.13095475421048025,
    -0.09268975855497248,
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
    next += hdc_lag_weights[node] * before;
    return next;
}

#endif /* HDC_WEIGHTS_H */
