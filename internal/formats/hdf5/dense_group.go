package hdf5

import "math/bits"

// fractalHeap holds the links of a large group in a file of the newest layout.
type fractalHeap struct {
	file *File
	// Its blocks form a table of this width, whose rows double in size from the third on.
	width, firstSize, largestDirect uint64
	offsetWidth                     int
	root, rows                      uint64
}

func (f *File) denseLinks(heapAddress, index uint64) []link {
	heap := f.fractalHeap(heapAddress)
	var links []link
	for _, record := range f.records(index) {
		const nameHash = 4
		record.skip(nameHash)
		if record.uint(1) != 0 {
			f.unsupported("very long names")
		}
		offset := record.uint(heap.offsetWidth)
		links = appendLink(links, heap.object(offset, record.uint(min(len(record.data), 8))))
	}
	return links
}

func (f *File) fractalHeap(address uint64) fractalHeap {
	c := f.near(address, 160)
	c.expect("FRHP")
	c.skip(3)
	if c.uint(2) != 0 {
		f.unsupported("compressed groups")
	}
	c.skip(uint64(5 + 10*f.lengths + 2*f.offsets))
	heap := fractalHeap{file: f, width: c.uint(2), firstSize: c.length(), largestDirect: c.length(), offsetWidth: int(c.uint(2)+7) / 8}
	c.skip(2)
	heap.root, heap.rows = c.address(), c.uint(2)
	return heap
}

func (h fractalHeap) object(offset, length uint64) *cursor {
	f := h.file
	if h.rows == 0 {
		return f.at(h.root+offset, length)
	}
	entries := h.root + uint64(5+f.offsets+h.offsetWidth)
	for row, size := uint64(0), h.firstSize; row < min(h.rows, 32) && size > 0 && size <= h.largestDirect; row++ {
		if column := offset / size; column < h.width {
			block := f.at(entries+(row*h.width+column)*uint64(f.offsets), uint64(f.offsets)).address()
			return f.at(block+offset%size, length)
		}
		if offset -= size * h.width; row > 0 {
			size *= 2
		}
	}
	f.unsupported("a group of very many members")
	return &cursor{file: f}
}

// records returns those of a version 2 B-tree of one or two levels, which is a
// thousand or so, in no order.
func (f *File) records(address uint64) []*cursor {
	const overhead = 10 // a node's signature, version, type and checksum
	c := f.near(address, 40)
	c.expect("BTHD")
	c.skip(2)
	nodeSize, recordSize, depth := c.uint(4), c.uint(2), c.uint(2)
	c.skip(2)
	root, count := c.address(), c.uint(2)
	if depth > 1 || recordSize == 0 {
		f.unsupported("a group of very many members")
	}
	if f.err != nil || count == 0 {
		return nil
	}
	var records []*cursor
	node := func(address, count uint64, signature string) *cursor {
		c := f.near(address, nodeSize)
		c.expect(signature)
		for c.skip(2); count > 0 && c.has(0); count-- {
			records = append(records, c.part(recordSize))
		}
		return c
	}
	if depth == 0 {
		node(root, count, "BTLF")
		return records
	}
	countWidth := (bits.Len64((nodeSize-overhead)/recordSize) + 7) / 8
	children := node(root, count, "BTIN")
	for range count + 1 {
		node(children.address(), children.uint(countWidth), "BTLF")
	}
	return records
}
