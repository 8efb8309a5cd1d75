package workers

import "slices"

// recent keeps the values that were asked for last, for as much as there is room.
type recent[T any] struct {
	room int
	// asked holds the keys of values, oldest first.
	asked  []input
	values map[input]T
}

func newRecent[T any](room int) *recent[T] { return &recent[T]{room: room, values: map[input]T{}} }

// obtain returns a value for each key, and calls produce for those that it lacks.
// It keeps them all, even if they are more than there is room for.
func (r *recent[T]) obtain(keys []input, produce func(k int) (T, error)) ([]T, error) {
	r.asked = append(slices.DeleteFunc(r.asked, func(key input) bool { return slices.Contains(keys, key) }), keys...)
	// Room is made first, since a value may be most of the machine's memory.
	needed := 0
	for _, key := range r.asked {
		needed += key.Size
	}
	for ; needed > r.room && len(r.asked) > len(keys); r.asked = r.asked[1:] {
		needed -= r.asked[0].Size
		delete(r.values, r.asked[0])
	}
	found := make([]T, len(keys))
	for k, key := range keys {
		value, kept := r.values[key]
		if !kept {
			var err error
			if value, err = produce(k); err != nil {
				return nil, err
			}
		}
		found[k], r.values[key] = value, value
	}
	return found, nil
}
