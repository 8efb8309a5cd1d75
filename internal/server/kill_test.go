package server

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ordiscope/ordiscope/internal/session"
)

// childDataDir turns the test binary into a server that can be killed.
const childDataDir = "ORDISCOPE_TEST_DATA_DIR"

func serveAsChild(dir string) {
	app := need(New(need(session.OpenStore(dir)), testConfig()))
	listener := need(net.Listen("tcp", "127.0.0.1:0"))
	fmt.Printf("http://%s/\n", listener.Addr())
	panic(app.Serve(context.Background(), listener))
}

func startChild(t *testing.T, dir string) (base string, kill func()) {
	child := exec.Command(os.Args[0])
	child.Env, child.Stderr = append(os.Environ(), childDataDir+"="+dir), os.Stderr
	output := need(child.StdoutPipe())
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	kill = sync.OnceFunc(func() { child.Process.Kill(); child.Wait() })
	t.Cleanup(kill)
	return strings.TrimSpace(need(bufio.NewReader(output).ReadString('\n'))), kill
}

// promise is what the server has acknowledged of one study.
type promise struct {
	id    string
	files files
	views []string
	// doomed is set before a deletion is asked for, and deleted once it is acknowledged.
	doomed, deleted bool
}

// writer changes its own studies one request at a time, until the server is gone.
type writer struct {
	random       *rand.Rand
	promises     []*promise
	acknowledged int
}

func (w *writer) step(c *client) bool {
	name := fmt.Sprint("name-", w.random.Uint64())
	upload := files{name: strings.Repeat(name+"\x00\r\n", 1+w.random.IntN(3000))}
	acknowledged := func(method, path string, body any) *answer {
		a, err := c.try(method, path, body)
		if err != nil {
			return nil
		}
		if w.acknowledged++; a.StatusCode >= 300 {
			c.t.Errorf("%s %s: %d %s", method, path, a.StatusCode, a.body)
			return nil
		}
		return a
	}
	if len(w.promises) == 0 || w.promises[len(w.promises)-1].doomed || w.random.IntN(12) == 0 {
		a := acknowledged("POST", "api/v1/studies", upload)
		if a != nil {
			w.promises = append(w.promises, &promise{id: a.study().ID, files: upload})
		}
		return a != nil
	}
	p := w.promises[len(w.promises)-1]
	switch path := "api/v1/studies/" + p.id; w.random.IntN(5) {
	case 0:
		p.doomed = true
		p.deleted = acknowledged("DELETE", path, nil) != nil
		return p.deleted
	case 1, 2:
		if acknowledged("POST", path+"/files", upload) == nil {
			return false
		}
		p.files[name] = upload[name]
	default:
		if acknowledged("POST", path+"/views", object{"name": name, "view": object{"flip_x": true}}) == nil {
			return false
		}
		p.views = append(p.views, name)
	}
	return true
}

func (p *promise) check(t *testing.T, store *session.Store) {
	record, err := store.Get(p.id)
	if p.deleted && err == nil || !p.doomed && err != nil {
		t.Fatalf("a study that was deleted: %v gives the error %v", p.deleted, err)
	}
	if err != nil {
		return
	}
	for name, content := range p.files {
		at := slices.IndexFunc(record.Files, func(f session.File) bool { return f.Name == name })
		if at < 0 {
			t.Fatal("an acknowledged file is lost")
		}
		file := need(store.OpenFile(p.id, record.Files[at]))
		if stored := need(io.ReadAll(file)); file.Close() != nil || string(stored) != content {
			t.Fatal("an acknowledged file has changed")
		}
	}
	for _, name := range p.views {
		if !slices.ContainsFunc(record.Views, func(v session.NamedView) bool { return v.Name == name }) {
			t.Fatal("an acknowledged view is lost")
		}
	}
}

func TestKillsDuringWritesLoseNothingAcknowledged(t *testing.T) {
	kills := 100
	if testing.Short() {
		kills = 5
	}
	dir, moments := t.TempDir(), rand.New(rand.NewPCG(1, 0))
	writers := []*writer{{random: rand.New(rand.NewPCG(2, 0))}, {random: rand.New(rand.NewPCG(3, 0))}}
	for round := range kills {
		base, kill := startChild(t, dir)
		var writing, begun sync.WaitGroup
		began := time.Now()
		for _, w := range writers {
			c := newClient(t, base)
			begun.Add(1)
			writing.Go(func() {
				alive := w.step(c)
				for begun.Done(); alive; {
					alive = w.step(c)
				}
			})
		}
		begun.Wait()
		// The kill falls anywhere in the next few writes, however fast the machine is.
		time.Sleep(time.Duration(moments.Int64N(2 * int64(time.Since(began)))))
		kill()
		writing.Wait()
		// What is lost stays lost, so most rounds leave the recovery to the next server.
		if round%10 == 9 || round == kills-1 {
			checkStore(t, dir, writers)
		}
	}
	t.Log(writers[0].acknowledged+writers[1].acknowledged, "writes were acknowledged")
}

// checkStore also holds that the disk has the records' files and no others.
func checkStore(t *testing.T, dir string, writers []*writer) {
	store := need(session.OpenStore(dir))
	defer store.Close()
	for _, w := range writers {
		for _, p := range w.promises {
			p.check(t, store)
		}
	}
	recorded := 0
	for _, record := range need(store.List(func(string) bool { return true })) {
		recorded += len(record.Files)
	}
	if stored := storedFiles(dir); len(stored) != recorded {
		t.Fatalf("the records hold %d files, and the disk %d", recorded, len(stored))
	}
}

func storedFiles(dir string) (paths []string) {
	filepath.WalkDir(filepath.Join(dir, "studies"), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return err
	})
	return paths
}

func TestShutdownFinishesAnUploadAndEndsAnalyses(t *testing.T) {
	trap := newTrap()
	s := newSite(t, trap.install)
	conn := s.dial(s.create(smallStudy).ID)
	conn.start(1, grouped)
	<-trap.caught

	form, contentType := smallStudy.form()
	body, sending := io.Pipe()
	answered := make(chan *answer)
	go func() {
		// With Expect, the body is not read until the handler has the request.
		c := s.with("Content-Type", contentType).with("Expect", "100-continue")
		c.http = &http.Client{Transport: &http.Transport{ExpectContinueTimeout: time.Minute, DisableKeepAlives: true}}
		answered <- need(c.try("POST", "api/v1/studies", body))
	}()
	need(sending.Write(form[:10]))
	need(sending.Write(form[10:20]))
	go s.stop()
	<-trap.cancelled
	need(sending.Write(form[20:]))
	sending.Close()
	uploaded := (<-answered).expect(http.StatusCreated).study()

	var err error
	for err == nil {
		_, _, err = conn.ReadMessage()
	}
	if !strings.Contains(err.Error(), "going away") {
		t.Errorf("the stream ended with %v", err)
	}
	s.stop()
	if again := newSiteIn(t, s.dir).call("GET", uploaded.api(), nil).study(); !again.Ready {
		t.Error("the upload did not outlast the shutdown")
	}
}
