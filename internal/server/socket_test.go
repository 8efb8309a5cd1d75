package server

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"math"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

// socket is the page's end of a stream.
type socket struct {
	t *testing.T
	*websocket.Conn
}

// message is any of the stream's, read as docs/api.md describes them. A binary frame has the type "frame".
type message struct {
	header
	Place   int
	Data    *setupData
	Rows    []iterationRow
	Kind    string
	Message string

	Iterations int
	DataTest   *stats.Permanova `json:"data_test"`
	MapTest    *stats.Permanova `json:"map_test"`
	PCoATest   *stats.Permanova `json:"pcoa_test"`

	main        bool
	iteration   int
	coordinates [][]float32
}

// tryDial gives the status of the handshake.
func (c *client) tryDial(study string) (*socket, int) {
	dialer := websocket.Dialer{Jar: c.http.Jar, TLSClientConfig: c.http.Transport.(*http.Transport).TLSClientConfig}
	conn, response, err := dialer.Dial(strings.Replace(c.base, "http", "ws", 1)+"studies/"+study+"/stream", c.header)
	if response == nil {
		c.t.Fatal(err)
	}
	if err == nil {
		c.t.Cleanup(func() { conn.Close() })
	}
	return &socket{c.t, conn}, response.StatusCode
}

func (c *client) dial(study string) *socket {
	c.t.Helper()
	s, status := c.tryDial(study)
	if status != http.StatusSwitchingProtocols {
		c.t.Fatal("the stream was refused with", status)
	}
	return s
}

func (s *socket) send(command any) {
	s.t.Helper()
	if err := s.WriteJSON(command); err != nil {
		s.t.Fatal(err)
	}
}

func (s *socket) start(id uint32, settings object) {
	s.send(object{"type": "run", "id": id, "settings": settings})
}

func (s *socket) next() (m message) {
	s.t.Helper()
	s.SetReadDeadline(time.Now().Add(2 * time.Minute))
	kind, data, err := s.ReadMessage()
	if err == nil && kind == websocket.TextMessage {
		err = json.Unmarshal(data, &m)
	}
	if err != nil {
		s.t.Fatal(err)
	}
	if kind == websocket.TextMessage {
		return m
	}
	word := func(k int) uint32 { return binary.LittleEndian.Uint32(data[4*k:]) }
	samples, dims := int(word(3)), int(word(4))
	if len(data) != 4*(5+samples*dims) {
		s.t.Fatalf("a frame of %d × %d has %d bytes", samples, dims, len(data))
	}
	m = message{header: header{"frame", word(0)}, main: word(1) == 1, iteration: int(word(2)), coordinates: make([][]float32, dims)}
	for k := range samples * dims {
		m.coordinates[k/samples] = append(m.coordinates[k/samples], math.Float32frombits(word(5+k)))
	}
	return m
}

// transcript is a run's messages, in order.
type transcript []message

// until reads a run's messages up to one of that type, or to its end.
func (s *socket) until(id uint32, kind string) (heard transcript) {
	s.t.Helper()
	for {
		if m := s.next(); m.ID == id {
			if heard = append(heard, m); m.Type == kind || m.Type == "result" || m.Type == "error" {
				return heard
			}
		}
	}
}

func (s *socket) run(id uint32, settings object) transcript {
	s.t.Helper()
	s.start(id, settings)
	return s.until(id, "result")
}

// succeed runs an analysis that must reach its result.
func (s *socket) succeed(id uint32, settings object) transcript {
	s.t.Helper()
	heard := s.run(id, settings)
	heard.endsIn(s.t, "result", "")
	return heard
}

func (heard transcript) last() message { return heard[len(heard)-1] }

func (heard transcript) of(kind string) (some transcript) {
	for _, m := range heard {
		if m.Type == kind {
			some = append(some, m)
		}
	}
	return some
}

func (heard transcript) endsIn(t *testing.T, kind, words string) {
	t.Helper()
	if last := heard.last(); last.Type != kind || !strings.Contains(last.Message, words) {
		t.Fatalf("the run ended in %s %q; want %s %q", last.Type, last.Message, kind, words)
	}
}

// trap is a task.Runner that, once armed, catches the next job and holds it until it is cancelled.
type trap struct {
	armed             atomic.Bool
	caught, cancelled chan struct{}
	// panics makes it panic instead.
	panics bool
}

func newTrap() *trap {
	t := &trap{caught: make(chan struct{}, 1), cancelled: make(chan struct{}, 1)}
	t.armed.Store(true)
	return t
}

func (t *trap) install(c *Config) { c.Runner = t }

func (t *trap) Run(ctx context.Context, job task.Job, out []byte) error {
	if !t.armed.Swap(false) {
		return task.Local{}.Run(ctx, job, out)
	}
	if t.panics {
		panic("a defect in a distance")
	}
	t.caught <- struct{}{}
	<-ctx.Done()
	t.cancelled <- struct{}{}
	return ctx.Err()
}
