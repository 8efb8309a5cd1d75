package server

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"strings"
	"testing"
)

// allocationCap is far below what any of the refused inputs would take if it were believed.
const allocationCap = 96 << 20

// underCap holds that a refusal allocates little, in the server and this client together.
func underCap(t *testing.T, refuse func()) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	refuse()
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > allocationCap {
		t.Errorf("the refusal allocated %d MB", allocated>>20)
	}
}

// inflating returns a gzip file that unpacks to head and then a gigabyte of filler.
func inflating(head, filler string) string {
	pack := func(text string) string {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		io.WriteString(w, text)
		w.Close()
		return packed.String()
	}
	return pack(head) + strings.Repeat(pack(strings.Repeat(filler, 1<<20/len(filler))), 1024)
}

func manyEntries(count int) string {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for k := range count {
		need(w.CreateHeader(&zip.FileHeader{Name: fmt.Sprint(k, ".tsv")}))
	}
	w.Close()
	return archive.String()
}

func claimingShape(features, samples int) string {
	return fmt.Sprintf(`{"format":"Biological Observation Matrix 1.0.0","type":"OTU table","matrix_type":"sparse","shape":[%d,%d],`+
		`"rows":[{"id":"f"}],"columns":[{"id":"s"}],"data":[[0,0,1]]}`, features, samples)
}

func TestFilesPastALimitAreRefusedByItsName(t *testing.T) {
	unchanged := func(*Config) {}
	for _, c := range []struct {
		flag, content string
		change        func(*Config)
	}{
		{"--max-file-size", inflating(smallTable, "\n"), func(c *Config) { c.Limits.FileBytes = 4 << 20 }},
		{"--max-line-size", inflating("#OTU ID\t", "x"), func(c *Config) { c.Limits.LineBytes = 4 << 20 }},
		{"--max-features", smallTable, func(c *Config) { c.Limits.Features = 3 }},
		{"--max-samples", smallTable, func(c *Config) { c.Limits.Samples = 3 }},
		{"--max-features", claimingShape(2_000_000_000, 1), unchanged},
		{"--max-samples", claimingShape(1, 2_000_000_000), unchanged},
		{"--max-archive-entries", manyEntries(10_001), unchanged},
	} {
		t.Run(c.flag, func(t *testing.T) {
			s := newSite(t, c.change)
			underCap(t, func() {
				s.call("POST", "api/v1/studies", files{"upload": c.content}).expect(http.StatusCreated, `"ready":false`, `"kind":"limit"`, c.flag)
			})
		})
	}
}

func TestUploadsPastALimitAreRefusedAndNotKept(t *testing.T) {
	s := newSite(t, func(c *Config) { c.Limits.FileBytes, c.Limits.ArchiveEntries = 1000, 2 })
	s.call("POST", "api/v1/studies", files{"a": smallTable, "big": strings.Repeat("x", 1001)}).expect(http.StatusRequestEntityTooLarge, "big", "--max-file-size")
	s.call("POST", "api/v1/studies", files{"a": "", "b": "", "c": ""}).expect(http.StatusRequestEntityTooLarge, "--max-archive-entries")

	// A request that only claims a terabyte is answered before it has sent a byte.
	conn := need(net.Dial("tcp", need(url.Parse(s.base)).Host))
	defer conn.Close()
	fmt.Fprintf(conn, "POST /api/v1/studies HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: %d\r\n\r\n", int64(1)<<40)
	response := need(http.ReadResponse(bufio.NewReader(conn), &http.Request{URL: &url.URL{}}))
	(&answer{t, response, need(io.ReadAll(response.Body))}).expect(http.StatusRequestEntityTooLarge, "--max-file-size")

	if len(s.list()) > 0 || len(storedFiles(s.dir)) > 0 {
		t.Errorf("refused uploads left %v", storedFiles(s.dir))
	}
}

func tallTable(samples int) files {
	var table strings.Builder
	table.WriteString("sample-id\tf1\tf2\n")
	for k := range samples {
		fmt.Fprintf(&table, "s%d\t%d\t%d\n", k, 1+k%97, 1+k%89)
	}
	return files{"table.tsv": table.String()}
}

func TestAnalysesPastALimitAreRefusedByItsName(t *testing.T) {
	for _, c := range []struct {
		flag     string
		files    files
		settings object
		memory   int64
	}{
		{"--max-matrix-samples", tallTable(30_001), object{"method": "pcoa"}, 8 << 30},
		{"--memory", tallTable(20_000), object{"method": "pcoa"}, 1 << 30},
		{"--max-permutations", smallStudy, object{"group": "group", "permutations": 2_000_000_000}, 8 << 30},
	} {
		t.Run(c.flag, func(t *testing.T) {
			s := newSite(t, func(config *Config) { config.Capacity.Memory = c.memory })
			study := s.create(c.files)
			underCap(t, func() {
				s.call("POST", study.api()+"/analysis", object{"settings": c.settings}).expect(http.StatusRequestEntityTooLarge, c.flag)
				s.dial(study.ID).run(1, c.settings).endsIn(t, "error", c.flag)
			})
		})
	}
}

func TestLargeMessagesAreRefusedAndTheStreamGoesOn(t *testing.T) {
	s := newSite(t, func(c *Config) { c.Capacity.MessageBytes = 1000 })
	study, large := s.create(smallStudy), object{"exclude": []string{strings.Repeat("x", 100_000)}}
	s.call("POST", study.api()+"/analysis", object{"settings": large}).expect(http.StatusRequestEntityTooLarge, "--max-message-size")
	conn := s.dial(study.ID)
	conn.run(7, large).endsIn(t, "error", "--max-message-size")
	conn.succeed(8, grouped)
}

func TestRequestsAndCommandsPastTheRateAreRefused(t *testing.T) {
	s := newSite(t, withToken, func(c *Config) { c.Capacity.RequestRate = 1 })
	hasty, calm := s.signedInBrowser(), s.signedInBrowser()
	conn := hasty.dial(hasty.create(smallStudy).ID)
	var refusal *answer
	for sent := 0; sent < 100 && (refusal == nil || refusal.StatusCode == http.StatusOK); sent++ {
		refusal = hasty.call("GET", "api/v1/studies", nil)
	}
	refusal.expect(http.StatusTooManyRequests, "--max-request-rate")
	hasty.call("GET", "static/icon.svg", nil).expect(http.StatusOK)
	calm.call("GET", "api/v1/studies", nil).expect(http.StatusOK)

	for range 100 {
		conn.send(object{"type": "cancel"})
	}
	conn.run(1, grouped).endsIn(t, "error", "--max-request-rate")
}

func TestStreamsPastTheLimitAreRefused(t *testing.T) {
	s := newSite(t, func(c *Config) { c.Capacity.Streams = 2 })
	id := s.create(smallStudy).ID
	s.dial(id)
	s.dial(id)
	if _, status := s.tryDial(id); status != http.StatusTooManyRequests {
		t.Errorf("a third stream got %d", status)
	}
}
