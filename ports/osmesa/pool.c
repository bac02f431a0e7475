#define _GNU_SOURCE
#include "pool.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define MOST_THREADS 64
/* To wake a thread can take longer than a small frame, so one that runs out of work looks for more this long. */
#define PATIENCE_NS 300000

static struct {
    pthread_mutex_t lock;
    pthread_cond_t has_work, is_done;
    pthread_t workers[MOST_THREADS];
    unsigned worker_count;
    _Atomic pid_t owner; /* the process that started them: a fork has none of them */
    FlintglJob job; /* null while the pool is free */
    void *data;
    unsigned first, end; /* the jobs that nobody has taken */
    atomic_bool idle, working;
    unsigned unfinished;
    bool stopping;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER, .has_work = PTHREAD_COND_INITIALIZER, .is_done = PTHREAD_COND_INITIALIZER,
          .idle = true};

unsigned pool_size(void)
{
    const char *setting = getenv("FLINTGL_THREADS");
    long size = sysconf(_SC_NPROCESSORS_ONLN);
    if (setting && *setting) {
        char *end;
        size = strtol(setting, &end, 10);
        if (*end || size < 1) {
            fprintf(stderr, "FlintGL: FLINTGL_THREADS is \"%s\", but must be a number from 1 up\n", setting);
            return 0;
        }
    } else {
#ifdef CPU_COUNT
        cpu_set_t cores;
        if (sched_getaffinity(0, sizeof cores, &cores) == 0) size = CPU_COUNT(&cores);
#endif
    }
    return size < 1 ? 1 : size > MOST_THREADS ? MOST_THREADS : (unsigned)size;
}

static long long nanoseconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

/* Like the two after it, it is called with the lock held. */
static void wait_while(atomic_bool *flag, pthread_cond_t *change)
{
    pthread_mutex_unlock(&pool.lock);
    for (long long end = nanoseconds() + PATIENCE_NS; *flag && nanoseconds() < end;) sched_yield();
    pthread_mutex_lock(&pool.lock);
    while (*flag) pthread_cond_wait(change, &pool.lock);
}

/* The caller and the workers start at opposite ends, so that a band tends to stay in the same core's cache. */
static void take_jobs(bool from_end)
{
    while (pool.first < pool.end) {
        FlintglJob job = pool.job;
        void *data = pool.data;
        unsigned index = from_end ? --pool.end : pool.first++;
        pool.idle = pool.first == pool.end && !pool.stopping;
        pthread_mutex_unlock(&pool.lock);
        job(data, index);
        pthread_mutex_lock(&pool.lock);
        if (--pool.unfinished == 0) {
            pool.working = false;
            pthread_cond_signal(&pool.is_done);
        }
    }
}

static void *work(void *unused);

static void start_workers(void)
{
    /* The program's signals are for its own threads. */
    sigset_t all, old;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &old);
    for (unsigned size = pool_size(); pool.worker_count + 1 < size; pool.worker_count++)
        if (pthread_create(&pool.workers[pool.worker_count], NULL, work, NULL) != 0) break;
    pthread_sigmask(SIG_SETMASK, &old, NULL);
}

static void *work(void *unused)
{
    pthread_mutex_lock(&pool.lock);
    while (!pool.stopping) {
        wait_while(&pool.idle, &pool.has_work);
        take_jobs(true);
    }
    pthread_mutex_unlock(&pool.lock);
    return unused;
}

/* False if another context is using the pool, or this is a fork. */
static bool share(FlintglJob job, void *data, unsigned count)
{
    pid_t nobody = 0, self = getpid();
    bool is_first = atomic_compare_exchange_strong(&pool.owner, &nobody, self);
    if (pool.owner != self) return false;

    pthread_mutex_lock(&pool.lock);
    if (is_first) start_workers();
    bool is_free = !pool.job && !pool.stopping;
    if (is_free) {
        pool.job = job, pool.data = data;
        pool.first = 0, pool.end = pool.unfinished = count;
        pool.idle = false;
        pool.working = true;
        pthread_cond_broadcast(&pool.has_work);
        take_jobs(false);
        wait_while(&pool.working, &pool.is_done);
        pool.job = NULL;
    }
    pthread_mutex_unlock(&pool.lock);
    return is_free;
}

void pool_run(void *user, FlintglJob job, void *data, unsigned count)
{
    (void)user;
    if (count > 1 && share(job, data, count)) return;
    for (unsigned index = 0; index < count; index++) job(data, index);
}

/* No thread may be left in the library when it is unloaded. */
__attribute__((destructor)) static void stop_workers(void)
{
    if (pool.owner != getpid()) return;
    pthread_mutex_lock(&pool.lock);
    pool.stopping = true;
    pool.idle = false;
    pthread_cond_broadcast(&pool.has_work);
    pthread_mutex_unlock(&pool.lock);
    for (unsigned i = 0; i < pool.worker_count; i++) pthread_join(pool.workers[i], NULL);
}
