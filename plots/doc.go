// Package plots draws results as SVG, PNG or PDF. Fill in a figure and pass it to [Render]:
//
//   - [Front] shows the trade of speed against accuracy.
//   - [Network] maps the weights and each sensor's error bound.
//   - [Convergence] shows the error of a simulation by round.
//   - [Settling] compares the worst error by round of a design and its start.
//   - [Timings] compares run times.
//
// In one build the same figure gives the same bytes. To that end, the first PDF sets the
// process-wide defaults of codeberg.org/go-pdf/fpdf to fixed dates and a sorted catalog.
//
// Titles and names are drawn as plain text. PNG and PDF use a built-in font; see
// [UnprintableNames] for names that it cannot spell.
package plots
