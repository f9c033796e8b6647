/* buddy WORKLOAD SIZE NODES CACHE SECONDS: the workloads of workloads.ts. Prints nothing if the seconds run out. */
#include <bdd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static BDD results[128];
static int result_count = 1;

/* Replaces a referenced function. */
static void set(BDD *held, BDD f) {
  bdd_addref(f);
  bdd_delref(*held);
  *held = f;
}

static void update(BDD *held, int operator, BDD f) {
  bdd_addref(f);
  set(held, bdd_apply(*held, f, operator));
  bdd_delref(f);
}

static void queens(int n) {
  bdd_setvarnum(n * n);
  BDD board = bddtrue, part = bddfalse;
  for (int row = 0; row < n; row++) {
    set(&part, bddfalse);
    for (int col = 0; col < n; col++) update(&part, bddop_or, bdd_ithvar(row * n + col));
    update(&board, bddop_and, part);
  }
  for (int a = 0; a < n * n; a++) {
    set(&part, bddtrue);
    for (int b = 0; b < n * n; b++) {
      int rows = a / n - b / n, cols = a % n - b % n;
      if (a != b && (rows == 0 || cols == 0 || abs(rows) == abs(cols))) update(&part, bddop_and, bdd_nithvar(b));
    }
    update(&board, bddop_and, bdd_imp(bdd_ithvar(a), part));
  }
  results[0] = board;
}

static void multiplier(int n) {
  bdd_setvarnum(2 * n);
  result_count = 2 * n;
  BDD term = bddfalse, differ = bddfalse, out = bddfalse, carry = bddfalse;
  for (int row = 0; row < n; row++) {
    for (int col = 0; col < n; col++) {
      BDD *bit = &results[row + col];
      set(&term, bdd_and(bdd_ithvar(2 * col), bdd_ithvar(2 * row + 1)));
      set(&differ, bdd_xor(*bit, term));
      set(&out, bdd_and(*bit, term));
      set(bit, bdd_xor(differ, carry));
      update(&out, bddop_or, bdd_and(differ, carry));
      set(&carry, out);
    }
    set(&results[row + n], carry);
    set(&carry, bddfalse);
  }
}

static void puzzle(int depth) {
  int cells = 10, bits = 4 * cells;
  bdd_setvarnum(2 * bits);
  BDD moves = bddfalse, move = bddfalse, reached = bddtrue, frontier = bddfalse, before = bddtrue;
  for (int hole = 0; hole < cells; hole++) {
    for (int tile = 0; tile < cells; tile++) {
      if ((hole ^ tile) != 1 && abs(hole - tile) != 2) continue;
      set(&move, bddtrue);
      for (int bit = bits - 1; bit >= 0; bit--) {
        int cell = bit >> 2, from = 4 * (cell == hole ? tile : cell == tile ? hole : cell) + (bit & 3);
        update(&move, bddop_and, bdd_biimp(bdd_ithvar(2 * bit + 1), bdd_ithvar(2 * from)));
        if (cell == hole) update(&move, bddop_and, bdd_nithvar(2 * bit));
      }
      update(&moves, bddop_or, move);
    }
  }
  bddPair *back = bdd_newpair();
  for (int bit = bits - 1; bit >= 0; bit--) {
    update(&reached, bddop_and, (bit >> 2 >> (bit & 3)) & 1 ? bdd_ithvar(2 * bit) : bdd_nithvar(2 * bit));
    update(&before, bddop_and, bdd_ithvar(2 * bit));
    bdd_setpair(back, 2 * bit + 1, 2 * bit);
  }
  set(&frontier, reached);
  for (int step = 0; step < depth; step++) {
    set(&frontier, bdd_relprod(frontier, moves, before));
    set(&frontier, bdd_replace(frontier, back));
    update(&frontier, bddop_diff, reached);
    update(&reached, bddop_or, frontier);
  }
  results[0] = reached;
}

static void axis(int bits, int offset, BDD *same, BDD *near) {
  BDD up = bddfalse, down = bddfalse, wrap_up = bddtrue, wrap_down = bddtrue;
  set(same, bddtrue);
  for (int place = 0; place < bits; place++) {
    int first = 6 * (bits - 1 - place) + offset;
    BDD x = bdd_ithvar(first), y = bdd_ithvar(first + 2);
    BDD equal = bdd_addref(bdd_biimp(x, y));
    BDD rises = bdd_addref(bdd_apply(y, x, bddop_diff)), falls = bdd_addref(bdd_apply(x, y, bddop_diff));
    update(same, bddop_and, equal);
    update(&up, bddop_and, equal);
    update(&up, bddop_or, bdd_and(rises, wrap_up));
    update(&down, bddop_and, equal);
    update(&down, bddop_or, bdd_and(falls, wrap_down));
    update(&wrap_up, bddop_and, falls);
    update(&wrap_down, bddop_and, rises);
  }
  set(near, bdd_or(*same, up));
  update(near, bddop_or, down);
}

static void squaring(int bits) {
  bdd_setvarnum(6 * bits);
  BDD same_row = bddfalse, near_row = bddfalse, same_col = bddfalse, near_col = bddfalse;
  BDD within = bddfalse, middle = bddtrue, first = bddfalse, second = bddfalse;
  axis(bits, 0, &same_row, &near_row);
  axis(bits, 3, &same_col, &near_col);
  set(&within, bdd_and(near_row, same_col));
  update(&within, bddop_or, bdd_and(same_row, near_col));
  bddPair *end_to_middle = bdd_newpair(), *start_to_middle = bdd_newpair();
  for (int variable = 6 * bits - 2; variable > 0; variable -= 3) {
    update(&middle, bddop_and, bdd_ithvar(variable));
    bdd_setpair(end_to_middle, variable + 1, variable);
    bdd_setpair(start_to_middle, variable - 1, variable);
  }
  for (int k = 0; k < bits; k++) {
    set(&first, bdd_replace(within, end_to_middle));
    set(&second, bdd_replace(within, start_to_middle));
    set(&within, bdd_relprod(first, second, middle));
  }
  results[0] = within;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static void give_up(int signal) { _exit(0); }

int main(int argc, char **argv) {
  if (argc != 6) return 2;
  long microseconds = 1e6 * atof(argv[5]) + 1;
  signal(SIGPROF, give_up);
  setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {microseconds / 1000000, microseconds % 1000000}}, NULL);

  double start = now();
  bdd_init(atoi(argv[3]), atoi(argv[4]));
  bdd_gbc_hook(NULL);
  /* By default the table grows by only 50,000 nodes at a time. */
  bdd_setmaxincrease(1 << 26);
  int size = atoi(argv[2]);
  if (strcmp(argv[1], "queens") == 0) queens(size);
  else if (strcmp(argv[1], "multiplier") == 0) multiplier(size);
  else if (strcmp(argv[1], "puzzle") == 0) puzzle(size);
  else squaring(size);
  double seconds = now() - start;

  setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
  double count = 0;
  for (int index = 0; index < result_count; index++) count += bdd_satcount(results[index]);
  printf("{\"seconds\": %f, \"count\": %.17g}\n", seconds, count);
}
