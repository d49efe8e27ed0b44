package cluster

import (
	"slices"
	"strconv"
	"testing"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coopsearch/coopsearch/internal/promise"
	"github.com/coopsearch/coopsearch/solver/coop"
)

func TestPromisedMessages(t *testing.T) {
	promise.Check(t, "cluster.txt", append(
		promise.Fields(map[string]any{
			"call": call{}, "application": application{}, "admission": admission{}, "presence": presence{},
			"thread report": threadReport{}, "receipt": receipt{}, "batch": batch{}, "job": Job{}, "checkpoint": saved{},
		}),
		"version "+strconv.Itoa(ownVersion().Protocol),
		"subject "+callsSubject, "subject "+arrivalsSubject, "subject "+ordersSubject("ENGAGEMENT"), "subject "+nameSubject("NAME"),
		"subject "+runSubject("RUN", applyTopic), "subject "+runSubject("RUN", presenceTopic), "subject "+runSubject("RUN", reportTopic),
		"header "+objectHeader, "header "+sharedHeader, "header "+failureHeader,
		"bucket "+postBucket.Bucket, "bucket "+checkpointBucket.Bucket,
	))
}

func TestPromisedCheckpointResumes(t *testing.T) {
	c := newRig(t, server.Options{JetStream: true}).join("coordinator")
	store, err := c.streams.CreateObjectStore(t.Context(), jetstream.ObjectStoreConfig{Bucket: "coopsearch-checkpoints"})
	if err != nil {
		t.Fatal(err)
	}
	for object, file := range map[string]string{"run": "checkpoint.json", "run.job": "checkpoint-job.json"} {
		if _, err := store.PutBytes(t.Context(), object, promise.Stored(t, file)); err != nil {
			t.Fatal(err)
		}
	}
	job, checkpoint, err := c.Recall(t.Context(), "run")
	if err != nil || job == nil || len(checkpoint.Leaders) == 0 || len(checkpoint.Memories) == 0 || checkpoint.Elapsed == 0 {
		t.Fatalf("this breaks a promise: the stored checkpoint is recalled as %+v and %+v (error: %v)", job, checkpoint, err)
	}
	lost := slices.Concat(checkpoint.Memories...)
	instance, plan := planOf(t, *job)
	result, err := c.Run(t.Context(), *job, instance, plan, coop.Options{Resume: checkpoint, OnEvent: func(e coop.Event) {
		if e.Seq <= checkpoint.Seq || e.Elapsed < checkpoint.Elapsed {
			t.Errorf("this breaks a promise: the run goes back before its checkpoint, with %+v", e)
		}
		if e.Kind == coop.EventOffer && e.Elapsed == checkpoint.Elapsed {
			lost = slices.DeleteFunc(lost, func(p coop.Parcel) bool { return p.Cost == e.Solution.Cost })
		}
	}})
	if err != nil || len(lost) > 0 || !result.Feasible || result.Cost > checkpoint.Leaders[0].Cost {
		t.Errorf("this breaks a promise: the resumed run has lost %v, and gives %+v (error: %v)", lost, result, err)
	}
}
