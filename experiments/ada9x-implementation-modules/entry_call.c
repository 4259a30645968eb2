/* entry_call barrier|queue: times entry calls that first test that, and prints JSON lines. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST = 16, CASES = 6, CALLS = 4000, BATCHES = 31 };

/* The first waiting call of one entry. An object links these in a row, as in Section 5.4.3. */
typedef struct Head {
  int entry;
  struct Head *next;
} Head;

typedef struct Object {
  Head *row;
  int items;
  int (*barrier)(const struct Object *);
} Object;

static int has_items(const Object *object) { return object->items > 0; }

static Head *queue_of(const Object *object, int entry) {
  Head *head = object->row;
  while (head && head->entry != entry) head = head->next;
  return head;
}

/* Each returns the queue that the call must join, or NULL if its body may run. */
__attribute__((noipa)) static Head *barrier_first(const Object *object, int entry) {
  return object->barrier(object) ? NULL : queue_of(object, entry);
}

__attribute__((noipa)) static Head *queue_first(const Object *object, int entry) {
  Head *head = queue_of(object, entry);
  if (!head && !object->barrier(object)) abort();
  return head;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

/* Makes CALLS calls of an open or closed entry, where so many entries have queues. Returns whether all went right. */
static int make_calls(Head *(*call)(const Object *, int), Head *heads, int queues, int open) {
  const Object object = {&heads[MOST - queues], open, has_items};
  /* An open entry has no queue. That of a closed one is in the middle of the row. */
  const int entry = open ? MOST : MOST - queues + queues / 2;
  const Head *const expected = open ? NULL : &heads[entry];
  int right = 0;
  for (int made = 0; made < CALLS; made++) right += call(&object, entry) == expected;
  return right == CALLS;
}

int main(int count, char **arguments) {
  static Head heads[MOST];
  if (count != 2) return fputs("expected barrier or queue\n", stderr), 2;
  Head *(*const call)(const Object *, int) = strcmp(arguments[1], "barrier") == 0 ? barrier_first : queue_first;
  for (int at = 0; at < MOST; at++) heads[at] = (Head){at, at + 1 < MOST ? &heads[at + 1] : NULL};

  for (int batch = 0; batch < BATCHES; batch++) {
    int right = 0;
    const double began = now();
    for (int queues = 1; queues <= MOST; queues *= 4)
      right += make_calls(call, heads, queues, 0) + make_calls(call, heads, queues, 1);
    printf("{\"time\": %g}\n", (now() - began) / (CASES * CALLS));
    if (right != CASES) return fputs("a call went to the wrong queue\n", stderr), 1;
  }
}
