/* hand_over plain|forced ROUNDS: on one CPU, an owner leaves a mutex that a less urgent thread waits for.
   Prints the context switches per round, and how often the waiter was the next to hold the mutex. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { WAITER = 2, OWNER = 3, RAISED = 4, OBSERVER = 1, NO_PRIVILEGE = 77 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static sem_t owner_turn, waiter_turn, idle;
static pthread_t waiter;
static int rounds, forced, served, handed_over;

static int set_priority(pthread_t thread, int priority) {
  return pthread_setschedparam(thread, SCHED_FIFO, &(struct sched_param){priority});
}

static void *wait_for_mutex(void *unused) {
  for (int round = 0; round < rounds; round++) {
    sem_wait(&waiter_turn);
    pthread_mutex_lock(&mutex);
    served++;
    pthread_mutex_unlock(&mutex);
    /* Not pthread_setschedparam, whose own lock would add switches. */
    if (forced) sched_setparam(0, &(struct sched_param){WAITER});
  }
  return unused;
}

/* The least urgent thread runs only once the waiter has blocked. */
static void *observe(void *unused) {
  for (int pause = 0; pause < 2 * rounds; pause++) {
    sem_wait(&idle);
    sem_post(&owner_turn);
  }
  return unused;
}

static void let_waiter_block(void) {
  sem_post(&idle);
  sem_wait(&owner_turn);
}

static long switches(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_nvcsw + usage.ru_nivcsw;
}

int main(int count, char **arguments) {
  rounds = count == 3 ? atoi(arguments[2]) : 0;
  if (rounds < 1) return fputs("expected plain or forced, and a number of rounds\n", stderr), 2;
  forced = strcmp(arguments[1], "forced") == 0;
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  if (sched_setaffinity(0, sizeof one, &one) || set_priority(pthread_self(), RAISED)) return NO_PRIVILEGE;
  set_priority(pthread_self(), OWNER);
  sem_init(&owner_turn, 0, 0), sem_init(&waiter_turn, 0, 0), sem_init(&idle, 0, 0);
  pthread_t observer;
  if (pthread_create(&waiter, NULL, wait_for_mutex, NULL) || pthread_create(&observer, NULL, observe, NULL)) return 1;
  set_priority(waiter, WAITER), set_priority(observer, OBSERVER);

  const long before = switches();
  for (int round = 0; round < rounds; round++) {
    pthread_mutex_lock(&mutex);
    sem_post(&waiter_turn);
    let_waiter_block();
    if (forced) set_priority(waiter, RAISED);
    pthread_mutex_unlock(&mutex);
    /* A newcomer, which the waiter must precede. */
    pthread_mutex_lock(&mutex);
    handed_over += served > round;
    pthread_mutex_unlock(&mutex);
    let_waiter_block();
  }
  printf("{\"switches\": %g, \"handed_over\": %g}\n", (double)(switches() - before) / rounds, (double)handed_over / rounds);
  return served != rounds;
}
