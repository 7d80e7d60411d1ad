package engine

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"
)

// largestPixel is the most positions whose counts, and the sum of whose values, fit a Pixel.
const largestPixel = 1 << 54

// Paint returns a picture of one game, or of a pair, whose counts come from
// elsewhere, such as a closed form. The caller sets Difference and Largest.
//
// Deprecated: [Draw] fills a Raster; other counts are better kept in a type of your own.
func Paint(ctx context.Context, v View, pair bool, o Options, pixel func(column, row int) (Pixel, error)) (*Raster, error) {
	if err := cmp.Or(v.check(len(v.From)), o.fits(rasterBytes(v))); err != nil {
		return nil, err
	}
	if float64(v.ScaleX)*float64(v.ScaleY) > largestPixel {
		return nil, fmt.Errorf("a pixel of %d×%d positions is too large to count exactly; draw a smaller window, more pixels, or a picture in place of CSV", v.ScaleX, v.ScaleY)
	}
	r := &Raster{View: v, pair: pair, counts: make([][len(tally{})]atomic.Int64, v.Columns()*v.Rows())}
	b := o.budget()
	for row := range v.Rows() {
		if err := b.LookUp(ctx, float64(row)/float64(v.Rows())); err != nil {
			return nil, err
		}
		for column := range v.Columns() {
			p, err := pixel(column, row)
			if err != nil {
				return nil, err
			}
			var t tally
			t[inBoth] = p.Both
			if pair {
				t[inFirst], t[inSecond] = p.First, p.Second
			} else {
				t[valueSum] = p.Sum
			}
			r.add(row*v.Columns()+column, t)
		}
	}
	return r, nil
}
