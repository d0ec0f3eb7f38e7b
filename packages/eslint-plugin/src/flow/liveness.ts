import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { containsNode, findEnclosingTryOrCatch } from "../syntax/nodes";
import type { Reference, Variable } from "../syntax/variables";

type Segment = TSESLint.CodePathSegment;

/** The point in the control flow at which a node is evaluated. */
interface FlowPoint {
  /** The segments of ESLint's code path that the node is on. */
  readonly segments: readonly Segment[];
  /** A number that is higher for nodes that are evaluated later within a segment. */
  readonly order: number;
}

/** Finds out whether a value that is written to a variable can be read before it is overwritten. */
export class LivenessAnalyzer {
  private readonly points = new Map<TSESTree.Node, FlowPoint>();
  /** The current segments of each code path that is being traversed. The innermost function comes last. */
  private readonly segmentStack: Set<Segment>[] = [];

  /** A rule must register these listeners, and may call `canBeRead` only after the whole file has been traversed. */
  readonly listeners = {
    onCodePathStart: (): void => void this.segmentStack.push(new Set()),
    onCodePathEnd: (): void => void this.segmentStack.pop(),
    onCodePathSegmentStart: (segment: Segment): void => void this.segmentStack.at(-1)?.add(segment),
    onCodePathSegmentEnd: (segment: Segment): void => void this.segmentStack.at(-1)?.delete(segment),
    "Identifier:exit": (node: TSESTree.Node): void => this.recordPoint(node),
    "AssignmentExpression:exit": (node: TSESTree.Node): void => this.recordPoint(node),
    "VariableDeclarator:exit": (node: TSESTree.Node): void => this.recordPoint(node),
  };

  /** Returns true if one of `reads` can see the value that `write` stores. When in doubt, it returns true. */
  canBeRead(variable: Variable, write: Reference, reads: readonly Reference[]): boolean {
    if (reads.length === 0) return false;
    // A closure can run at any time.
    const declaringScope = variable.scope.variableScope;
    if ([write, ...reads].some((reference) => reference.from.variableScope !== declaringScope)) return true;
    // An exception can leave a `try` block or a `catch` clause at any point.
    const tryOrCatch = findEnclosingTryOrCatch(write.identifier);
    if (tryOrCatch && reads.some((read) => !containsNode(tryOrCatch, read.identifier))) return true;

    const start = this.getWritePoint(write);
    const readPoints = reads.map((read) => this.points.get(read.identifier));
    if (!start?.segments.length || !readPoints.every((point) => point !== undefined)) return true;
    const writePoints = variable.references
      .filter((reference) => reference.isWriteOnly())
      .flatMap((reference) => this.getWritePoint(reference) ?? []);
    return reachesReadBeforeWrite(start, readPoints, writePoints);
  }

  private recordPoint(node: TSESTree.Node): void {
    this.points.set(node, { segments: [...(this.segmentStack.at(-1) ?? [])], order: this.points.size });
  }

  /**
   * Returns the point at which a write takes effect, which is after its whole assignment has been evaluated. The
   * variable of a `for…of` or `for…in` loop has no such point.
   */
  private getWritePoint({ identifier }: Reference): FlowPoint | undefined {
    let node: TSESTree.Node = identifier.parent;
    while (isPartOfPattern(node)) node = node.parent!;
    const isAssignment =
      node.type === "AssignmentExpression" || (node.type === "VariableDeclarator" && node.init);
    return isAssignment ? this.points.get(node) : undefined;
  }
}

const isPartOfPattern = ({ type }: TSESTree.Node): boolean =>
  type.endsWith("Pattern") || type === "Property" || type === "RestElement";

/** Returns true if some path from `start` reaches a read before it reaches a write. */
function reachesReadBeforeWrite(start: FlowPoint, reads: FlowPoint[], writes: FlowPoint[]): boolean {
  const queue = start.segments.map((segment) => ({ segment, afterOrder: start.order }));
  const visited = new Set<Segment>();
  for (const { segment, afterOrder } of queue) {
    const firstRead = findFirstOrder(reads, segment, afterOrder);
    const firstWrite = findFirstOrder(writes, segment, afterOrder);
    if (firstRead < firstWrite) return true;
    const isOverwritten = firstWrite !== Infinity;
    if (isOverwritten) continue;
    for (const next of segment.nextSegments) {
      if (!visited.has(next)) queue.push({ segment: next, afterOrder: -1 });
      visited.add(next);
    }
  }
  return false;
}

/** Returns the order of the first point on `segment` that comes after `afterOrder`, or `Infinity` if there is none. */
function findFirstOrder(points: FlowPoint[], segment: Segment, afterOrder: number): number {
  const candidates = points.filter((point) => point.order > afterOrder && point.segments.includes(segment));
  return Math.min(...candidates.map((point) => point.order));
}
