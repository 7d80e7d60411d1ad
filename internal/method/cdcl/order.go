package cdcl

// An order is a heap of variables, the most active on top.
type order struct {
	activity []float64
	heap     []int32
	place    []int32 // in the heap, or -1
	bonus    float64
}

func (o *order) add() {
	o.activity, o.place = append(o.activity, 0), append(o.place, -1)
	if v := len(o.place) - 1; v > 0 {
		o.insert(v)
	}
}

func (o *order) insert(v int) {
	if o.place[v] < 0 {
		o.heap = append(o.heap, 0)
		o.rise(v, len(o.heap)-1)
	}
}

func (o *order) rise(v, i int) {
	for ; i > 0 && o.activity[o.heap[(i-1)/2]] < o.activity[v]; i = (i - 1) / 2 {
		o.put(int(o.heap[(i-1)/2]), i)
	}
	o.put(v, i)
}

func (o *order) put(v, i int) { o.heap[i], o.place[v] = int32(v), int32(i) }

func (o *order) pop() int {
	top, last := int(o.heap[0]), int(o.heap[len(o.heap)-1])
	o.heap, o.place[top] = o.heap[:len(o.heap)-1], -1
	if len(o.heap) == 0 {
		return top
	}
	i := 0
	for child := 1; child < len(o.heap); child = 2*i + 1 {
		if child+1 < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.put(int(o.heap[child]), i)
		i = child
	}
	o.put(last, i)
	return top
}

func (o *order) bump(v int) {
	const largest = 1e100
	if o.activity[v] += o.bonus; o.activity[v] > largest {
		for i := range o.activity {
			o.activity[i] /= largest
		}
		o.bonus /= largest
	}
	if o.place[v] >= 0 {
		o.rise(v, int(o.place[v]))
	}
}

// decay makes later bumps count for more.
func (o *order) decay() { o.bonus /= 0.95 }
