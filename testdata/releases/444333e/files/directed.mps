* hdcsolve export --epsilon 0.5 --norm inf --residual l1
* delta = 1 * objective
* Lines below: node NUMBER NAME, and weight SOURCE TARGET = its value.
* node 0 "oven"
* node 1 "boiler"
* node 2 "sauna"
* node 3 "bakery"
* node 4 "pantry"
* node 5 "stairs"
* node 6 "laundry"
* node 7 "cafe"
* node 8 "lobby"
* node 9 "corridor"
* node 10 "drying-room"
* node 11 "shop"
* node 12 "office"
* node 13 "archive"
* node 14 "gym"
* node 15 "porch"
* node 16 "studio"
* node 17 "workshop"
* node 18 "changing-room"
* weight 0 3 = 1 * x0
* weight 3 3 = x1 - x2
* weight 0 4 = 1 * x9
* weight 3 4 = x10 - x11
* weight 4 4 = x12 - x13
* weight 1 5 = 1 * x20
* weight 4 5 = x21 - x22
* weight 5 5 = x23 - x24
* weight 1 6 = 1 * x31
* weight 5 6 = x32 - x33
* weight 6 6 = x34 - x35
* weight 0 7 = 1 * x42
* weight 3 7 = x43 - x44
* weight 7 7 = x45 - x46
* weight 4 8 = x53 - x54
* weight 7 8 = x55 - x56
* weight 8 8 = x57 - x58
* weight 5 9 = x65 - x66
* weight 8 9 = x67 - x68
* weight 9 9 = x69 - x70
* weight 1 10 = 1 * x77
* weight 6 10 = x78 - x79
* weight 9 10 = x80 - x81
* weight 10 10 = x82 - x83
* weight 7 11 = x90 - x91
* weight 11 11 = x92 - x93
* weight 8 12 = x100 - x101
* weight 11 12 = x102 - x103
* weight 12 12 = x104 - x105
* weight 2 13 = 1 * x112
* weight 9 13 = x113 - x114
* weight 12 13 = x115 - x116
* weight 13 13 = x117 - x118
* weight 2 14 = 1 * x125
* weight 10 14 = x126 - x127
* weight 13 14 = x128 - x129
* weight 14 14 = x130 - x131
* weight 11 15 = x138 - x139
* weight 15 15 = x140 - x141
* weight 12 16 = x148 - x149
* weight 15 16 = x150 - x151
* weight 16 16 = x152 - x153
* weight 2 17 = 1 * x160
* weight 13 17 = x161 - x162
* weight 16 17 = x163 - x164
* weight 17 17 = x165 - x166
* weight 2 18 = 1 * x173
* weight 14 18 = x174 - x175
* weight 17 18 = x176 - x177
* weight 18 18 = x178 - x179
NAME hdc FREE
ROWS
 N obj
 E r0
 E r1
 E r2
 E r3
 E r4
 E r5
 E r6
 E r7
 E r8
 E r9
 E r10
 E r11
 E r12
 E r13
 E r14
 E r15
 E r16
 E r17
 E r18
 E r19
 E r20
 E r21
 E r22
 E r23
 E r24
 E r25
 E r26
 E r27
 E r28
 E r29
 E r30
 E r31
 E r32
 E r33
 E r34
 E r35
 E r36
 E r37
 E r38
 E r39
 E r40
 E r41
 E r42
 E r43
 E r44
 E r45
 E r46
 E r47
 L r48
 L r49
 L r50
 L r51
 L r52
 L r53
 L r54
 L r55
 L r56
 L r57
 L r58
 L r59
 L r60
 L r61
 L r62
 L r63
 L r64
 L r65
 L r66
 L r67
 L r68
 L r69
 L r70
 L r71
 L r72
 L r73
 L r74
 L r75
 L r76
 L r77
 L r78
 L r79
COLUMNS
 x0 r0 1
 x1 r0 0.72
 x1 r1 0.07
 x1 r2 0.03
 x1 r64 1
 x2 r0 -0.72
 x2 r1 -0.07
 x2 r2 -0.03
 x2 r64 1
 x3 r0 1
 x3 r48 1
 x4 r0 -1
 x4 r48 1
 x5 r1 1
 x5 r48 1
 x6 r1 -1
 x6 r48 1
 x7 r2 1
 x7 r48 1
 x8 r2 -1
 x8 r48 1
 x9 r3 1
 x10 r3 0.72
 x10 r4 0.07
 x10 r5 0.03
 x10 r65 1
 x11 r3 -0.72
 x11 r4 -0.07
 x11 r5 -0.03
 x11 r65 1
 x12 r3 0.36
 x12 r4 0.15
 x12 r5 0.05
 x12 r65 1
 x13 r3 -0.36
 x13 r4 -0.15
 x13 r5 -0.05
 x13 r65 1
 x14 r3 1
 x14 r49 1
 x15 r3 -1
 x15 r49 1
 x16 r4 1
 x16 r49 1
 x17 r4 -1
 x17 r49 1
 x18 r5 1
 x18 r49 1
 x19 r5 -1
 x19 r49 1
 x20 r7 1
 x21 r6 0.36
 x21 r7 0.15
 x21 r8 0.05
 x21 r66 1
 x22 r6 -0.36
 x22 r7 -0.15
 x22 r8 -0.05
 x22 r66 1
 x23 r6 0.17
 x23 r7 0.33
 x23 r8 0.06
 x23 r66 1
 x24 r6 -0.17
 x24 r7 -0.33
 x24 r8 -0.06
 x24 r66 1
 x25 r6 1
 x25 r50 1
 x26 r6 -1
 x26 r50 1
 x27 r7 1
 x27 r50 1
 x28 r7 -1
 x28 r50 1
 x29 r8 1
 x29 r50 1
 x30 r8 -1
 x30 r50 1
 x31 r10 1
 x32 r9 0.17
 x32 r10 0.33
 x32 r11 0.06
 x32 r67 1
 x33 r9 -0.17
 x33 r10 -0.33
 x33 r11 -0.06
 x33 r67 1
 x34 r9 0.08
 x34 r10 0.68
 x34 r11 0.06
 x34 r67 1
 x35 r9 -0.08
 x35 r10 -0.68
 x35 r11 -0.06
 x35 r67 1
 x36 r9 1
 x36 r51 1
 x37 r9 -1
 x37 r51 1
 x38 r10 1
 x38 r51 1
 x39 r10 -1
 x39 r51 1
 x40 r11 1
 x40 r51 1
 x41 r11 -1
 x41 r51 1
 x42 r12 1
 x43 r12 0.72
 x43 r13 0.07
 x43 r14 0.03
 x43 r68 1
 x44 r12 -0.72
 x44 r13 -0.07
 x44 r14 -0.03
 x44 r68 1
 x45 r12 0.36
 x45 r13 0.07
 x45 r14 0.06
 x45 r68 1
 x46 r12 -0.36
 x46 r13 -0.07
 x46 r14 -0.06
 x46 r68 1
 x47 r12 1
 x47 r52 1
 x48 r12 -1
 x48 r52 1
 x49 r13 1
 x49 r52 1
 x50 r13 -1
 x50 r52 1
 x51 r14 1
 x51 r52 1
 x52 r14 -1
 x52 r52 1
 x53 r15 0.36
 x53 r16 0.15
 x53 r17 0.05
 x53 r69 1
 x54 r15 -0.36
 x54 r16 -0.15
 x54 r17 -0.05
 x54 r69 1
 x55 r15 0.36
 x55 r16 0.07
 x55 r17 0.06
 x55 r69 1
 x56 r15 -0.36
 x56 r16 -0.07
 x56 r17 -0.06
 x56 r69 1
 x57 r15 0.24
 x57 r16 0.14
 x57 r17 0.09
 x57 r69 1
 x58 r15 -0.24
 x58 r16 -0.14
 x58 r17 -0.09
 x58 r69 1
 x59 r15 1
 x59 r53 1
 x60 r15 -1
 x60 r53 1
 x61 r16 1
 x61 r53 1
 x62 r16 -1
 x62 r53 1
 x63 r17 1
 x63 r53 1
 x64 r17 -1
 x64 r53 1
 x65 r18 0.17
 x65 r19 0.33
 x65 r20 0.06
 x65 r70 1
 x66 r18 -0.17
 x66 r19 -0.33
 x66 r20 -0.06
 x66 r70 1
 x67 r18 0.24
 x67 r19 0.14
 x67 r20 0.09
 x67 r70 1
 x68 r18 -0.24
 x68 r19 -0.14
 x68 r20 -0.09
 x68 r70 1
 x69 r18 0.13
 x69 r19 0.28
 x69 r20 0.13
 x69 r70 1
 x70 r18 -0.13
 x70 r19 -0.28
 x70 r20 -0.13
 x70 r70 1
 x71 r18 1
 x71 r54 1
 x72 r18 -1
 x72 r54 1
 x73 r19 1
 x73 r54 1
 x74 r19 -1
 x74 r54 1
 x75 r20 1
 x75 r54 1
 x76 r20 -1
 x76 r54 1
 x77 r22 1
 x78 r21 0.08
 x78 r22 0.68
 x78 r23 0.06
 x78 r71 1
 x79 r21 -0.08
 x79 r22 -0.68
 x79 r23 -0.06
 x79 r71 1
 x80 r21 0.13
 x80 r22 0.28
 x80 r23 0.13
 x80 r71 1
 x81 r21 -0.13
 x81 r22 -0.28
 x81 r23 -0.13
 x81 r71 1
 x82 r21 0.07
 x82 r22 0.47
 x82 r23 0.13
 x82 r71 1
 x83 r21 -0.07
 x83 r22 -0.47
 x83 r23 -0.13
 x83 r71 1
 x84 r21 1
 x84 r55 1
 x85 r21 -1
 x85 r55 1
 x86 r22 1
 x86 r55 1
 x87 r22 -1
 x87 r55 1
 x88 r23 1
 x88 r55 1
 x89 r23 -1
 x89 r55 1
 x90 r24 0.36
 x90 r25 0.07
 x90 r26 0.06
 x90 r72 1
 x91 r24 -0.36
 x91 r25 -0.07
 x91 r26 -0.06
 x91 r72 1
 x92 r24 0.17
 x92 r25 0.05
 x92 r26 0.09
 x92 r72 1
 x93 r24 -0.17
 x93 r25 -0.05
 x93 r26 -0.09
 x93 r72 1
 x94 r24 1
 x94 r56 1
 x95 r24 -1
 x95 r56 1
 x96 r25 1
 x96 r56 1
 x97 r25 -1
 x97 r56 1
 x98 r26 1
 x98 r56 1
 x99 r26 -1
 x99 r56 1
 x100 r27 0.24
 x100 r28 0.14
 x100 r29 0.09
 x100 r73 1
 x101 r27 -0.24
 x101 r28 -0.14
 x101 r29 -0.09
 x101 r73 1
 x102 r27 0.17
 x102 r28 0.05
 x102 r29 0.09
 x102 r73 1
 x103 r27 -0.17
 x103 r28 -0.05
 x103 r29 -0.09
 x103 r73 1
 x104 r27 0.13
 x104 r28 0.1
 x104 r29 0.16
 x104 r73 1
 x105 r27 -0.13
 x105 r28 -0.1
 x105 r29 -0.16
 x105 r73 1
 x106 r27 1
 x106 r57 1
 x107 r27 -1
 x107 r57 1
 x108 r28 1
 x108 r57 1
 x109 r28 -1
 x109 r57 1
 x110 r29 1
 x110 r57 1
 x111 r29 -1
 x111 r57 1
 x112 r32 1
 x113 r30 0.13
 x113 r31 0.28
 x113 r32 0.13
 x113 r74 1
 x114 r30 -0.13
 x114 r31 -0.28
 x114 r32 -0.13
 x114 r74 1
 x115 r30 0.13
 x115 r31 0.1
 x115 r32 0.16
 x115 r74 1
 x116 r30 -0.13
 x116 r31 -0.1
 x116 r32 -0.16
 x116 r74 1
 x117 r30 0.08
 x117 r31 0.16
 x117 r32 0.27
 x117 r74 1
 x118 r30 -0.08
 x118 r31 -0.16
 x118 r32 -0.27
 x118 r74 1
 x119 r30 1
 x119 r58 1
 x120 r30 -1
 x120 r58 1
 x121 r31 1
 x121 r58 1
 x122 r31 -1
 x122 r58 1
 x123 r32 1
 x123 r58 1
 x124 r32 -1
 x124 r58 1
 x125 r35 1
 x126 r33 0.07
 x126 r34 0.47
 x126 r35 0.13
 x126 r75 1
 x127 r33 -0.07
 x127 r34 -0.47
 x127 r35 -0.13
 x127 r75 1
 x128 r33 0.08
 x128 r34 0.16
 x128 r35 0.27
 x128 r75 1
 x129 r33 -0.08
 x129 r34 -0.16
 x129 r35 -0.27
 x129 r75 1
 x130 r33 0.05
 x130 r34 0.22
 x130 r35 0.28
 x130 r75 1
 x131 r33 -0.05
 x131 r34 -0.22
 x131 r35 -0.28
 x131 r75 1
 x132 r33 1
 x132 r59 1
 x133 r33 -1
 x133 r59 1
 x134 r34 1
 x134 r59 1
 x135 r34 -1
 x135 r59 1
 x136 r35 1
 x136 r59 1
 x137 r35 -1
 x137 r59 1
 x138 r36 0.17
 x138 r37 0.05
 x138 r38 0.09
 x138 r76 1
 x139 r36 -0.17
 x139 r37 -0.05
 x139 r38 -0.09
 x139 r76 1
 x140 r36 0.08
 x140 r37 0.03
 x140 r38 0.11
 x140 r76 1
 x141 r36 -0.08
 x141 r37 -0.03
 x141 r38 -0.11
 x141 r76 1
 x142 r36 1
 x142 r60 1
 x143 r36 -1
 x143 r60 1
 x144 r37 1
 x144 r60 1
 x145 r37 -1
 x145 r60 1
 x146 r38 1
 x146 r60 1
 x147 r38 -1
 x147 r60 1
 x148 r39 0.13
 x148 r40 0.1
 x148 r41 0.16
 x148 r77 1
 x149 r39 -0.13
 x149 r40 -0.1
 x149 r41 -0.16
 x149 r77 1
 x150 r39 0.08
 x150 r40 0.03
 x150 r41 0.11
 x150 r77 1
 x151 r39 -0.08
 x151 r40 -0.03
 x151 r41 -0.11
 x151 r77 1
 x152 r39 0.07
 x152 r40 0.06
 x152 r41 0.23
 x152 r77 1
 x153 r39 -0.07
 x153 r40 -0.06
 x153 r41 -0.23
 x153 r77 1
 x154 r39 1
 x154 r61 1
 x155 r39 -1
 x155 r61 1
 x156 r40 1
 x156 r61 1
 x157 r40 -1
 x157 r61 1
 x158 r41 1
 x158 r61 1
 x159 r41 -1
 x159 r61 1
 x160 r44 1
 x161 r42 0.08
 x161 r43 0.16
 x161 r44 0.27
 x161 r78 1
 x162 r42 -0.08
 x162 r43 -0.16
 x162 r44 -0.27
 x162 r78 1
 x163 r42 0.07
 x163 r43 0.06
 x163 r44 0.23
 x163 r78 1
 x164 r42 -0.07
 x164 r43 -0.06
 x164 r44 -0.23
 x164 r78 1
 x165 r42 0.05
 x165 r43 0.08
 x165 r44 0.48
 x165 r78 1
 x166 r42 -0.05
 x166 r43 -0.08
 x166 r44 -0.48
 x166 r78 1
 x167 r42 1
 x167 r62 1
 x168 r42 -1
 x168 r62 1
 x169 r43 1
 x169 r62 1
 x170 r43 -1
 x170 r62 1
 x171 r44 1
 x171 r62 1
 x172 r44 -1
 x172 r62 1
 x173 r47 1
 x174 r45 0.05
 x174 r46 0.22
 x174 r47 0.28
 x174 r79 1
 x175 r45 -0.05
 x175 r46 -0.22
 x175 r47 -0.28
 x175 r79 1
 x176 r45 0.05
 x176 r46 0.08
 x176 r47 0.48
 x176 r79 1
 x177 r45 -0.05
 x177 r46 -0.08
 x177 r47 -0.48
 x177 r79 1
 x178 r45 0.03
 x178 r46 0.1
 x178 r47 0.54
 x178 r79 1
 x179 r45 -0.03
 x179 r46 -0.1
 x179 r47 -0.54
 x179 r79 1
 x180 r45 1
 x180 r63 1
 x181 r45 -1
 x181 r63 1
 x182 r46 1
 x182 r63 1
 x183 r46 -1
 x183 r63 1
 x184 r47 1
 x184 r63 1
 x185 r47 -1
 x185 r63 1
 x186 obj 1
 x186 r48 -1
 x186 r49 -1
 x186 r50 -1
 x186 r51 -1
 x186 r52 -1
 x186 r53 -1
 x186 r54 -1
 x186 r55 -1
 x186 r56 -1
 x186 r57 -1
 x186 r58 -1
 x186 r59 -1
 x186 r60 -1
 x186 r61 -1
 x186 r62 -1
 x186 r63 -1
RHS
 rhs r0 0.72
 rhs r1 0.07
 rhs r2 0.03
 rhs r3 0.36
 rhs r4 0.15
 rhs r5 0.05
 rhs r6 0.17
 rhs r7 0.33
 rhs r8 0.06
 rhs r9 0.08
 rhs r10 0.68
 rhs r11 0.06
 rhs r12 0.36
 rhs r13 0.07
 rhs r14 0.06
 rhs r15 0.24
 rhs r16 0.14
 rhs r17 0.09
 rhs r18 0.13
 rhs r19 0.28
 rhs r20 0.13
 rhs r21 0.07
 rhs r22 0.47
 rhs r23 0.13
 rhs r24 0.17
 rhs r25 0.05
 rhs r26 0.09
 rhs r27 0.13
 rhs r28 0.1
 rhs r29 0.16
 rhs r30 0.08
 rhs r31 0.16
 rhs r32 0.27
 rhs r33 0.05
 rhs r34 0.22
 rhs r35 0.28
 rhs r36 0.08
 rhs r37 0.03
 rhs r38 0.11
 rhs r39 0.07
 rhs r40 0.06
 rhs r41 0.23
 rhs r42 0.05
 rhs r43 0.08
 rhs r44 0.48
 rhs r45 0.03
 rhs r46 0.1
 rhs r47 0.54
 rhs r64 0.5
 rhs r65 0.5
 rhs r66 0.5
 rhs r67 0.5
 rhs r68 0.5
 rhs r69 0.5
 rhs r70 0.5
 rhs r71 0.5
 rhs r72 0.5
 rhs r73 0.5
 rhs r74 0.5
 rhs r75 0.5
 rhs r76 0.5
 rhs r77 0.5
 rhs r78 0.5
 rhs r79 0.5
BOUNDS
 FR bnd x0
 FR bnd x9
 FR bnd x20
 FR bnd x31
 FR bnd x42
 FR bnd x77
 FR bnd x112
 FR bnd x125
 FR bnd x160
 FR bnd x173
ENDATA
