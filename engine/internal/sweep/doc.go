// Package sweep evaluates games on two or more heaps, many positions at a time.
//
// Every move lowers a position's level, its weighted total, so the positions
// of one level are independent and only the last few levels need be kept. Two
// heaps are the axes x and y. The sizes of the other heaps name a cell, and
// the positions of one cell and level form a row: a line in the x-y plane,
// stored a bit a position in order of x. A move takes a whole row to one
// earlier row, shifted, so a row is the NOR of shifted rows.
//
// That gives the P-positions. Each further Grundy value has rows of its own,
// found in the same way, as package planes tells.
//
// Bits for positions off the board are zero, so that an illegal move counts
// for nothing. Bits outside the cone that the window depends on may hold
// anything, as nothing inside the cone reads them.
package sweep
