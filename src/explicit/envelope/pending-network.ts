/**
 * The resource increment flow network as time passes, with its flow and its distance labels (Muscettola 2004).
 *
 * The source and the sink are not nodes. An event's `balance` is its allocation plus what enters it less what leaves:
 * above 0 it has flow to pass on, and below 0 its arc to the sink has room. Labels never overestimate the distance to an
 * event with such room. They stay valid and never fall (Lemmas 10 and 11), since new arcs only ever leave new events.
 */
import type { Budget } from '../../problem/budget.js';
import type { Stage } from '../../problem/envelope.js';
import { type ResidualGraph, residualGraphOf } from '../static/graph.js';
import type { EnvelopeProblem } from './timeline.js';

export class PendingNetwork {
  readonly edges: ResidualGraph;
  readonly balance: bigint[];
  /** What each edge against an arc can take back: the arc's flow. Edges along arcs have no limit. */
  readonly room: bigint[];
  /** The arc that an edge runs against, or -1. */
  readonly against: Int32Array;
  /** Pending, and not yet separated. */
  readonly isPresent: Uint8Array;
  private readonly hasRoom: Uint8Array;
  private readonly label: Int32Array;
  private readonly eventsWithLabel: Int32Array;
  private readonly currentEdge: Int32Array;
  private readonly hasJoined: Uint8Array;
  private readonly changed = new Set<number>();
  private joined: number[] = [];
  private relabelings = 0;

  constructor(
    { graph, allocation }: EnvelopeProblem,
    private readonly budget: Budget,
  ) {
    const { nodeCount } = graph;
    this.edges = residualGraphOf(graph);
    const { head, forward, opposite, first } = this.edges;
    this.balance = [...allocation];
    this.room = new Array<bigint>(head.length).fill(0n);
    this.against = new Int32Array(head.length).fill(-1);
    this.hasRoom = new Uint8Array(head.length);
    forward.forEach((edge, arc) => {
      this.against[opposite[edge]] = arc;
      this.hasRoom[edge] = 1;
    });
    this.isPresent = new Uint8Array(nodeCount);
    this.hasJoined = new Uint8Array(nodeCount);
    this.label = new Int32Array(nodeCount);
    this.eventsWithLabel = new Int32Array(nodeCount + 1);
    this.currentEdge = first.slice();
  }

  open(events: readonly number[]): void {
    for (const event of events) this.isPresent[event] = 1;
    this.eventsWithLabel[0] += events.length;
  }

  /** Removes the events, and returns those that are left holding the flow that they sent to them. */
  close(events: readonly number[]): number[] {
    const { first, head } = this.edges;
    const leaving = events.filter((event) => !this.hasJoined[event]);
    for (const event of leaving) this.join(event);
    const holders: number[] = [];
    for (const event of leaving) {
      for (let edge = first[event]; edge < first[event + 1]; edge++) {
        if (!this.isResidual(edge)) continue;
        this.push(edge, this.room[edge]);
        holders.push(head[edge]);
      }
    }
    return holders;
  }

  /** Flow separation: removes and returns all that `start` reaches. It has flow to pass on, and no way to the sink. */
  separate(start: number): number[] {
    const { first, head } = this.edges;
    const reached = [start];
    this.join(start);
    for (const event of reached) {
      for (let edge = first[event]; edge < first[event + 1]; edge++) {
        if (!this.isResidual(edge)) continue;
        this.join(head[edge]);
        reached.push(head[edge]);
      }
    }
    return reached;
  }

  /** As much of `amount` as fits on the edge. */
  fitting(edge: number, amount: bigint): bigint {
    return this.against[edge] >= 0 && this.room[edge] < amount ? this.room[edge] : amount;
  }

  push(edge: number, amount: bigint): void {
    const { head, opposite } = this.edges;
    const back = this.against[edge] >= 0 ? edge : opposite[edge];
    this.room[back] += back === edge ? -amount : amount;
    this.hasRoom[back] = Number(this.room[back] > 0n);
    this.changed.add(back);
    this.balance[head[opposite[edge]]] -= amount;
    this.balance[head[edge]] += amount;
  }

  /** An edge with room that leads one label down, or -1. */
  admissibleEdge(event: number): number {
    const { label, currentEdge } = this;
    const { first, head } = this.edges;
    for (let edge = currentEdge[event]; edge < first[event + 1]; edge++) {
      if (label[head[edge]] !== label[event] - 1 || !this.isResidual(edge)) continue;
      currentEdge[event] = edge;
      return edge;
    }
    return -1;
  }

  /** Raises the label of an event without an admissible edge. False means that `start`, no lower, cannot reach the sink. */
  relabel(event: number, start = event): boolean {
    const { label } = this;
    const { nodeCount, first, head } = this.edges;
    const old = label[event];
    let lowest = nodeCount;
    for (let edge = first[event]; edge < first[event + 1]; edge++) {
      if (this.isResidual(edge)) lowest = Math.min(lowest, label[head[edge]] + 1);
    }
    this.setLabel(event, lowest);
    this.relabelings++;
    // A path to the sink passes every lower label.
    return label[start] < nodeCount && this.eventsWithLabel[old] > 0;
  }

  /** Raises all labels to the true distances, if enough single steps have been taken to pay for that. */
  refreshLabels(): boolean {
    const { nodeCount, first, head, opposite } = this.edges;
    if (this.relabelings < nodeCount) return false;
    this.relabelings = 0;
    this.budget.checkTime();
    const queue: number[] = [];
    for (let event = 0; event < nodeCount; event++) {
      if (!this.isPresent[event]) continue;
      if (this.balance[event] < 0n) queue.push(event);
      else this.setLabel(event, nodeCount);
    }
    for (const event of queue) {
      for (let edge = first[event]; edge < first[event + 1]; edge++) {
        const from = head[edge];
        if (!this.isPresent[from] || this.label[from] < nodeCount || !this.hasRoom[opposite[edge]]) continue;
        this.setLabel(from, this.label[event] + 1);
        queue.push(from);
      }
    }
    return true;
  }

  /** What has changed since the last call. */
  stage(time: bigint): Stage {
    const { joined } = this;
    const flow = Array.from(this.changed, (edge) => [this.against[edge], this.room[edge]] as const);
    this.joined = [];
    this.changed.clear();
    this.budget.checkTime();
    return { time, joined, flow };
  }

  private isResidual(edge: number): boolean {
    return this.hasRoom[edge] === 1 && this.isPresent[this.edges.head[edge]] === 1;
  }

  private setLabel(event: number, label: number): void {
    this.eventsWithLabel[this.label[event]]--;
    this.eventsWithLabel[label]++;
    this.label[event] = label;
    this.currentEdge[event] = this.edges.first[event];
  }

  private join(event: number): void {
    if (this.isPresent[event]) this.eventsWithLabel[this.label[event]]--;
    this.isPresent[event] = 0;
    this.hasJoined[event] = 1;
    this.joined.push(event);
  }
}
