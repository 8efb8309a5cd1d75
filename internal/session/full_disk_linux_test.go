package session

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const childOnSmallDisk = "ORDISCOPE_TEST_SMALL_DISK"

// The test runs itself again in namespaces of its own, where it may mount a disk of 1 MB that nothing else sees.
func TestAFullDiskGivesAClearErrorAndLeavesTheStoreWhole(t *testing.T) {
	if dir := os.Getenv(childOnSmallDisk); dir != "" {
		if err := syscall.Mount("small", dir, "tmpfs", 0, "size=1m"); err != nil {
			t.Skip(err)
		}
		fillTheDisk(t, dir)
		return
	}
	child := exec.Command(os.Args[0], "-test.v", "-test.run", t.Name())
	child.Env = append(os.Environ(), childOnSmallDisk+"="+t.TempDir())
	child.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNS,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	switch output, err := child.CombinedOutput(); {
	case child.ProcessState == nil || strings.Contains(string(output), "--- SKIP"):
		t.Skipf("this system does not let a test mount a disk of its own: %v %s", err, output)
	case err != nil:
		t.Fatalf("%s", output)
	}
}

// startOnAFullDisk frees a page at a time, until a first start succeeds.
func startOnAFullDisk(t *testing.T, dir string) {
	ballast := filepath.Join(dir, "ballast")
	defer os.Remove(ballast)
	os.WriteFile(ballast, make([]byte, 2<<20), 0o600)
	for refused := 0; ; refused++ {
		store, err := OpenStore(dir)
		if err == nil && refused > 0 {
			store.Close()
			return
		}
		holdRefusal(t, err, "is full")
		os.Truncate(ballast, need(os.Stat(ballast)).Size()-int64(os.Getpagesize()))
	}
}

// The kernel's own folders refuse fsync, as network folders do.
func TestAFolderThatRefusesFsyncIsNoFailure(t *testing.T) {
	folder := need(os.Open("/proc"))
	defer folder.Close()
	if folder.Sync() == nil {
		t.Skip("/proc takes fsync here")
	}
	if err := syncDir("/proc"); err != nil {
		t.Error(err)
	}
}

func fillTheDisk(t *testing.T, dir string) {
	startOnAFullDisk(t, dir)
	store := openIn(t, dir)
	kept, spare := need(storeStudy(store, smallTable)), need(storeStudy(store, strings.Repeat("x", 500_000)))

	if _, err := storeStudy(store, strings.Repeat("x", 2<<20)); !errors.Is(err, ErrDiskFull) {
		t.Fatalf("an upload larger than the disk gave %v", err)
	}
	if folders := need(os.ReadDir(filepath.Join(dir, studiesFolder))); len(folders) != 2 {
		t.Errorf("the refused upload left its folder among %v", folders)
	}

	if os.WriteFile(filepath.Join(dir, "ballast"), make([]byte, 2<<20), 0o600) == nil {
		t.Fatal("the disk is not full")
	}
	saveView := func(r *Record) error {
		return r.SaveView("large", Opening{View: need(json.Marshal(strings.Repeat("x", 100_000)))})
	}
	if _, err := store.Update(kept.ID, saveView); !errors.Is(err, ErrDiskFull) {
		t.Fatalf("a view on a full disk gave %v", err)
	}

	store.Close()
	store = openIn(t, dir)
	if record := need(store.Get(kept.ID)); len(record.Views) != 0 || store.verify(kept.ID, record.Files[0]) != nil {
		t.Errorf("the earlier study is now %+v", record)
	}
	// The advice that the message gives must work on a disk that is still full.
	if err := store.Delete(spare.ID); err != nil {
		t.Fatal(err)
	}
	if _, err := store.Update(kept.ID, saveView); err != nil {
		t.Error(err)
	}
}
