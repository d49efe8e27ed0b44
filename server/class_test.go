package server_test

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	qr "github.com/piglig/go-qr"

	"github.com/coopsearch/coopsearch/internal/protocol"
	"github.com/coopsearch/coopsearch/server"
	"github.com/coopsearch/coopsearch/solver/coop"
)

func (c *client) class(wanted func(*protocol.Class) bool) *protocol.Class {
	c.Helper()
	for {
		if class := c.until("class").Class; wanted(class) {
			return class
		}
	}
}

func (c *client) teach(address string) *protocol.Class {
	c.send(protocol.Command{Type: protocol.Teach, Address: address, Ref: 3})
	for {
		if m := c.until("class"); m.Ref == 3 {
			return m.Class
		}
	}
}

func enrolled(t *testing.T, r *rig, class, nickname string) (*client, *protocol.Snapshot, *protocol.Class) {
	c := dial(t, r)
	snapshot := c.open(protocol.Command{Type: protocol.Attend, Class: class})
	c.send(protocol.Command{Type: protocol.Enrol, Nickname: nickname})
	return c, snapshot, c.class(func(class *protocol.Class) bool { return class.You != nil })
}

func readQR(t *testing.T, rows []string) string {
	const scale, quiet = 4, 4
	side := (len(rows) + 2*quiet) * scale
	picture := image.NewGray(image.Rect(0, 0, side, side))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	for y := range len(rows) * scale {
		for x := range len(rows) * scale {
			if rows[y/scale][x/scale] == '1' {
				picture.SetGray(x+quiet*scale, y+quiet*scale, color.Gray{})
			}
		}
	}
	text, err := qr.Decode(picture)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestALinkIsOneThatOtherDevicesCanUse(t *testing.T) {
	const lan = "http://192.0.2.7:8080/"
	for _, c := range []struct{ own, page, link, why string }{
		{lan, "http://localhost:8080/?token=secret#state", lan + "?class=", ""},
		{lan, "https://example.org/solver/?token=secret", "https://example.org/solver/?class=", ""},
		{lan, "https://example.org/?backend=http://127.0.0.1:8080/", lan + "?class=", ""},
		{"http://127.0.0.1:8080/", "http://[::1]:8080/", "http://[::1]:8080/?class=", "--addr :8080"},
	} {
		teacher := dial(t, backendWith(t, server.Options{Address: c.own, Site: fstest.MapFS{}}))
		teacher.open(idle)
		class := teacher.teach(c.page)
		if class.Link != c.link+class.ID || !strings.Contains(class.Why, c.why) || (class.Why == "") != (class.QR != nil) {
			t.Errorf("from %s the class is %+v", c.page, class)
		} else if c.why == "" && readQR(t, class.QR) != class.Link {
			t.Errorf("the code does not read %s", class.Link)
		}
	}
}

func TestStudentsTakePartAndOnlyTheTeacherControls(t *testing.T) {
	r := backendWith(t, server.Options{Token: "sesame"})
	teacher := dial(t, r)
	paced := endless
	paced.Token, paced.Pace = "sesame", 20_000
	run := teacher.open(paced)
	id := teacher.teach("").ID

	student, seen, class := enrolled(t, r, id, " <b>Kim</b>\n\u202e"+strings.Repeat("x", 99))
	if name := class.Students[0].Nickname; name != "<b>Kim</b> xxxxxxxxxxxxx" || class.Link != "" || seen.Key != "" || seen.Setup.Input.Example != "village" {
		t.Errorf("a student named %q is sent %+v", name, class)
	}
	for _, kind := range []string{protocol.Stop, protocol.Pace, protocol.Give, protocol.Dismiss, protocol.Teach} {
		student.send(protocol.Command{Type: kind, Run: run.Run})
		student.refused("", "connection")
	}
	student.send(endless)
	student.refused(protocol.CodeToken, "token")

	student.send(protocol.Command{Type: protocol.Report, Run: run.Run, Report: &coop.Report{}})
	turn := student.until("turn").Turn
	good := *turn.Order.Legacy
	lie := good
	lie.Cost--
	student.send(protocol.Command{Type: protocol.Report, Report: &coop.Report{Ticks: 1, Mail: []coop.Message{{Offer: &good}, {Offer: &lie}, {End: true}}}})
	student.until("turn")
	student.send(protocol.Command{Type: protocol.Offer, Solutions: [][]byte{make([]byte, 1<<20)}})
	student.refused("", "larger")
	student.send(protocol.Command{Type: protocol.Offer, Solutions: [][]byte{good.Data}})
	student.until("offered")
	want := protocol.Student{ID: 1, Nickname: class.Students[0].Nickname, Thread: 6, Present: true, Lending: true, Offered: 2, Dropped: coop.Dropped{Wrong: 1, Oversized: 1}}
	teacher.class(func(c *protocol.Class) bool { return slices.Contains(c.Students, want) })

	// The class outlasts the run, and the connections of both.
	teacher.cut()
	teacher = dial(t, r)
	teacher.open(resume(run, nil))
	next := teacher.open(paced)
	if got := student.until("snapshot").Snapshot.Run; got != next.Run {
		t.Errorf("the student follows %s, not the teacher's next run", got)
	}
	student.send(protocol.Command{Type: protocol.Offer, Run: run.Run, Solutions: [][]byte{good.Data}})
	student.refused(protocol.CodeGone, "over")
	student.cut()
	student = dial(t, r)
	student.send(protocol.Command{Type: protocol.Attend, Class: id, Key: class.You.Key})
	if you := student.until("class").Class.You; you == nil || you.ID != 1 {
		t.Errorf("the student comes back as %+v", you)
	}

	twin, _, both := enrolled(t, r, id, want.Nickname)
	if name := both.Students[1].Nickname; name != want.Nickname+" 2" {
		t.Errorf("a namesake is called %q", name)
	}
	teacher.send(protocol.Command{Type: protocol.Dismiss, Student: 1})
	student.class(func(c *protocol.Class) bool { return strings.Contains(c.Closed, "removed") })
	student.send(protocol.Command{Type: protocol.Offer, Solutions: [][]byte{good.Data}})
	student.refused(protocol.CodeGone, "removed")
	student.open(join(next))
	student.send(protocol.Command{Type: protocol.Attend, Class: id})
	student.refused(protocol.CodeGone, "removed")
	teacher.send(protocol.Command{Type: protocol.Dismiss})
	twin.class(func(c *protocol.Class) bool { return strings.Contains(c.Closed, "ended") })
	twin.send(protocol.Command{Type: protocol.Attend, Class: id})
	twin.refused(protocol.CodeGone, "no such class")
}

func TestAtShutdownStudentsGetTheFinish(t *testing.T) {
	r := backend(t)
	teacher := dial(t, r)
	teacher.open(idle)
	student, _, _ := enrolled(t, r, teacher.teach("").ID, "")
	student.send(protocol.Command{Type: protocol.Ping})
	student.until("pong")
	go func() { _ = r.Shutdown(t.Context()) }()
	if finish := student.until("finish").Finish; !finish.Result.Feasible {
		t.Errorf("the finish is %+v", finish)
	}
	for {
		if _, _, err := student.conn.ReadMessage(); err != nil {
			if !strings.Contains(err.Error(), "1001") {
				t.Error(err)
			}
			return
		}
	}
}
