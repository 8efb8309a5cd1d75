package hdf5

import (
	"slices"
	"strings"
)

type link struct {
	name    string
	address uint64
}

// Names lists a group's members, sorted.
func (o *Object) Names() []string {
	var names []string
	for _, l := range o.members() {
		names = append(names, l.name)
	}
	return names
}

// Child returns the object at the end of a path of names, or nil.
func (o *Object) Child(path ...string) *Object {
	for _, name := range path {
		links := o.members()
		at, found := slices.BinarySearchFunc(links, name, func(l link, name string) int { return strings.Compare(l.name, name) })
		if !found {
			return nil
		}
		o = o.file.object(links[at].address)
	}
	return o
}

// members reads the links from wherever the group keeps them: a symbol table,
// its own header, or a fractal heap.
func (o *Object) members() []link {
	if o == nil {
		return nil
	}
	if o.links != nil {
		return o.links
	}
	f := o.file
	if c := o.message(symbolTableMessage); c != nil {
		o.links = f.symbolTable(c.address(), c.address())
	}
	for _, m := range o.messages {
		if m.kind == linkMessage {
			o.links = appendLink(o.links, &cursor{f, m.body})
		}
	}
	if c := o.message(linkInfoMessage); c != nil {
		c.skip(1)
		c.skip(8 * (c.uint(1) & 1))
		if heap, index := c.address(), c.address(); heap != undefined {
			o.links = f.denseLinks(heap, index)
		}
	}
	slices.SortFunc(o.links, func(a, b link) int { return strings.Compare(a.name, b.name) })
	return o.links
}

func appendLink(links []link, c *cursor) []link {
	c.skip(1)
	flags := c.uint(1)
	if flags&8 != 0 && c.uint(1) != 0 {
		c.file.unsupported("soft or external links")
	}
	c.skip(8*(flags>>2&1) + flags>>4&1)
	name := string(c.bytes(c.uint(1 << (flags & 3))))
	return append(links, link{name, c.address()})
}

func (f *File) symbolTable(tree, heap uint64) []link {
	c := f.near(heap, 32)
	c.expect("HEAP")
	c.skip(4)
	size := c.length()
	c.length()
	names := string(f.at(c.address(), size).data)

	var links []link
	f.walkTree(tree, uint64(f.lengths), func(_ *cursor, node uint64) {
		c := f.at(node, 8)
		c.expect("SNOD")
		c.skip(2)
		entry := 2*f.offsets + 24
		for entries := f.at(node+8, c.uint(2)*uint64(entry)); entries.has(entry); entries.skip(24) {
			name, _, _ := strings.Cut(names[min(entries.address(), uint64(len(names))):], "\x00")
			links = append(links, link{name, entries.address()})
		}
	})
	return links
}

// walkTree visits the key and child of every leaf entry in a version 1 B-tree.
func (f *File) walkTree(root, keySize uint64, visit func(key *cursor, child uint64)) {
	header := 8 + 2*uint64(f.offsets)
	for nodes := []uint64{root}; len(nodes) > 0 && f.err == nil; nodes = nodes[1:] {
		c := f.at(nodes[0], header)
		c.expect("TREE")
		c.skip(1)
		level, count := c.uint(1), c.uint(2)
		for entries := f.at(nodes[0]+header, count*(keySize+uint64(f.offsets))); entries.has(1); {
			if key, child := entries.part(keySize), entries.address(); level > 0 {
				nodes = append(nodes, child)
			} else {
				visit(key, child)
			}
		}
	}
}
