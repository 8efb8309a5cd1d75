package hdf5

// chunking is how a dataset is cut up, and where the pieces are.
type chunking struct {
	file *File
	// shape and chunk are in rows and columns, and element in bytes.
	shape, chunk [2]uint64
	element      uint64
	filters      []uint64
	chunks       []chunk
}

type chunk struct {
	// number counts the chunks row by row.
	number        uint64
	address, size uint64
	// skipped has a bit for each filter that was not applied.
	skipped uint64
}

// raw returns a dataset's elements, row by row.
func (o *Object) raw(kind datatype) []byte {
	const compact, contiguous, chunked = 0, 1, 2
	f := o.file
	rows, columns := o.Shape()
	count := uint64(rows) * uint64(columns)
	c := o.message(layoutMessage)
	// A number is widened to eight bytes once read.
	if c == nil || count == 0 || !f.claim(count, max(kind.size, 8)) {
		return nil
	}
	version, class := c.uint(1), c.uint(1)
	switch {
	case version < 3 || version > 5 || class > chunked:
		f.unsupported("a storage layout of HDF5 1.4, or a virtual one")
		return nil
	case class == compact:
		return c.part(c.uint(2)).bytes(count * kind.size)
	case class == contiguous:
		return f.at(c.address(), count*kind.size).data
	}
	layout := &chunking{file: f, shape: [2]uint64{uint64(rows), uint64(columns)}, element: kind.size, filters: o.filters()}
	if version == 3 {
		layout.indexByTree(c)
	} else {
		layout.indexByArray(c)
	}
	return layout.assemble()
}

// readChunkShape reads the sizes along each axis, after which comes that of an element.
func (l *chunking) readChunkShape(c *cursor, axes uint64, width int) {
	l.chunk = [2]uint64{1, 1}
	if axes < 2 || axes > 3 {
		l.file.damaged("its chunks have an impossible shape")
		return
	}
	for axis := range axes - 1 {
		if l.chunk[axis] = c.uint(width); l.chunk[axis] == 0 || l.chunk[axis] >= 1<<31 {
			l.file.damaged("its chunks have an impossible shape")
			l.chunk[axis] = 1
		}
	}
	c.skip(uint64(width))
}

func (l *chunking) along(axis int) uint64 {
	return (l.shape[axis] + l.chunk[axis] - 1) / l.chunk[axis]
}

func (l *chunking) count() uint64 { return l.along(0) * l.along(1) }

func (l *chunking) chunkBytes() uint64 { return l.chunk[0] * l.chunk[1] * l.element }

func (l *chunking) indexByTree(c *cursor) {
	axes, root := c.uint(1), c.address()
	l.readChunkShape(c, axes, 4)
	l.file.walkTree(root, 8+8*axes, func(key *cursor, address uint64) {
		size, skipped, row, column := key.uint(4), key.uint(4), key.uint(8), key.uint(8)
		l.chunks = append(l.chunks, chunk{row/l.chunk[0]*l.along(1) + column/l.chunk[1], address, size, skipped})
	})
}

// indexByArray reads the indexes that HDF5 1.10 gives a dataset of fixed size.
func (l *chunking) indexByArray(c *cursor) {
	const single, fixedArray = 1, 3
	flags, axes, width := c.uint(1), c.uint(1), c.uint(1)
	l.readChunkShape(c, axes, int(width))
	switch index := c.uint(1); {
	case flags&1 == 0 && index == single:
		only := chunk{size: l.chunkBytes()}
		if flags&2 != 0 {
			only.size, only.skipped = c.length(), c.uint(4)
		}
		only.address = c.address()
		l.chunks = []chunk{only}
	case flags&1 == 0 && index == fixedArray:
		c.skip(1)
		l.readFixedArray(c.address())
	default:
		l.file.unsupported("resizable datasets in the layout of HDF5 1.10")
	}
}

func (l *chunking) readFixedArray(address uint64) {
	const checksum = 4
	f := l.file
	c := f.near(address, 32)
	c.expect("FAHD")
	c.skip(1)
	filtered, entry, page := c.uint(1) == 1, c.uint(1), uint64(1)<<min(c.uint(1), 32)
	count, block := c.length(), c.address()
	if count != l.count() || entry < uint64(f.offsets) {
		f.damaged("its index of chunks does not fit the data")
	}
	f.at(block, 4).expect("FADB")
	next := block + 6 + uint64(f.offsets)
	if count > page {
		pages := (count + page - 1) / page
		next += (pages+7)/8 + checksum
	}
	for done := uint64(0); done < count && f.err == nil; done += page {
		size := min(page, count-done) * entry
		for entries := f.at(next, size); entries.has(1); {
			piece := chunk{number: uint64(len(l.chunks)), address: entries.address(), size: l.chunkBytes()}
			if filtered {
				piece.size, piece.skipped = entries.uint(int(entry)-f.offsets-4), entries.uint(4)
			}
			l.chunks = append(l.chunks, piece)
		}
		next += size + checksum
	}
}
