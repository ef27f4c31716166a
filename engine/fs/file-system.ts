// Every change to the tree goes through here, to be counted against the limits and marked in the journal.
// Nothing here checks a permission or reads a path.
import { ENOSPC, Errno } from './errno.ts';
import { Journal } from './journal.ts';
import { type FileKind, ROOT_ID, type Timestamp } from './stat.ts';
import { createLink, createVolume, type Inode, type Link } from './wasmfs.ts';

export interface DiskLimits {
  readonly diskBytes: number;
  readonly files: number;
}

export class FileSystem {
  readonly journal = new Journal();
  readonly limits: DiskLimits;
  readonly root: Link;
  /** /dev/fd, whose entries depend on who is asking. */
  descriptorFolder: Link | undefined;
  /** What the user owns: the system's own files are free. */
  usedBytes = 0;
  usedFiles = 0;
  onLimit: ((limit: keyof DiskLimits) => void) | undefined;
  private readonly volume = createVolume();

  constructor(limits: DiskLimits) {
    this.limits = limits;
    this.root = this.volume.root;
    this.root.node.initialise('directory', 0o755, ROOT_ID).links.push(this.root);
  }

  create(parent: Link, name: string, kind: FileKind, mode: number, owner: number): Link | Errno {
    if (owner !== ROOT_ID && this.usedFiles >= this.limits.files) return this.refuse('files');
    const node = this.volume.createNode(kind === 'directory', mode).initialise(kind, mode, owner);
    return this.attach(createLink(this.volume, node), parent, name);
  }

  addName(node: Inode, parent: Link, name: string): Link | Errno {
    if (this.usedFiles >= this.limits.files) return this.refuse('files');
    return this.attach(createLink(this.volume, node), parent, name);
  }

  /** Removes a file or an empty folder. */
  remove(link: Link): void {
    this.detach(link);
    this.freeIfUnused(link.node);
  }

  removeTree(top: Link): void {
    for (const link of subtree(top).reverse()) this.remove(link);
  }

  move(link: Link, parent: Link, name: string): void {
    this.detach(link);
    this.attach(link, parent, name);
    for (const moved of subtree(link)) this.journal.mark(moved.node);
  }

  /** Writes as much as fits, and gives the count. */
  write(node: Inode, position: number, bytes: Uint8Array): number | Errno {
    if (bytes.length === 0) return 0;
    const room = node.size + this.limits.diskBytes - this.usedBytes - position;
    if (room <= 0) return this.refuse('diskBytes');
    const fitting = bytes.length <= room ? bytes : bytes.subarray(0, room);
    const oldSize = node.size;
    node.writeAt(position, fitting);
    this.contentChanged(node, oldSize, position);
    return fitting.length;
  }

  resize(node: Inode, size: number): Errno | undefined {
    const oldSize = node.size;
    if (this.usedBytes + size - oldSize > this.limits.diskBytes) return this.refuse('diskBytes');
    node.resize(size);
    this.contentChanged(node, oldSize, size);
    return undefined;
  }

  /** Replaces the content, or leaves the old one whole. */
  replace(node: Inode, content: Uint8Array): Errno | undefined {
    if (this.usedBytes + content.length - node.size > this.limits.diskBytes) return this.refuse('diskBytes');
    this.resize(node, 0);
    this.write(node, 0, content);
    return undefined;
  }

  setMode(node: Inode, mode: number): void {
    node.setMode(mode);
    this.statusChanged(node);
  }

  setTimes(node: Inode, accessed: Timestamp | undefined, modified: Timestamp | undefined): void {
    node.setTimes(accessed, modified);
    this.statusChanged(node);
  }

  retain(node: Inode): void {
    node.openCount++;
  }

  release(node: Inode): void {
    node.openCount--;
    this.freeIfUnused(node);
  }

  /** A copy that can be changed and thrown away. File contents are shared until they are written. */
  clone(): FileSystem {
    const copy = new FileSystem(this.limits);
    const twins = new Map<Link | null | undefined, Link>([[this.root, copy.root]]);
    const nodes = new Map<Inode, Inode>([[this.root.node, copy.root.node]]);
    for (const link of subtree(this.root)) {
      const parent = twins.get(link.parent);
      if (!parent) continue;
      const node = nodes.get(link.node) ?? copy.copyNode(link.node);
      nodes.set(link.node, node);
      twins.set(link, copy.attach(createLink(copy.volume, node), parent, link.getName()));
    }
    for (const [original, twin] of nodes) {
      const { accessed, modified } = original.stat();
      twin.setTimes(accessed, modified);
    }
    copy.descriptorFolder = twins.get(this.descriptorFolder);
    copy.usedBytes = this.usedBytes;
    copy.onLimit = this.onLimit;
    return copy;
  }

  private copyNode(original: Inode): Inode {
    const node = this.volume.createNode(false, original.perm);
    node.initialise(original.kind, original.perm, original.uid).shareContent(original);
    node.target = original.target;
    node.device = original.device;
    return node;
  }

  private attach(link: Link, parent: Link, name: string): Link {
    link.steps = [name];
    link.attached = true;
    parent.setChild(name, link);
    link.node.links.push(link);
    this.entriesChanged(parent, link.node, 1);
    return link;
  }

  private detach(link: Link): void {
    const { node, parent } = link;
    if (!parent) throw new Error('the root cannot be detached');
    parent.deleteChild(link);
    link.attached = false;
    node.links.splice(node.links.indexOf(link), 1);
    this.entriesChanged(parent, node, -1);
  }

  private entriesChanged(parent: Link, node: Inode, count: 1 | -1): void {
    if (node.uid !== ROOT_ID) this.usedFiles += count;
    if (node.kind === 'directory') parent.node.subdirectories += count;
    parent.node.markModified();
    this.journal.mark(parent.node);
    this.statusChanged(node);
  }

  private statusChanged(node: Inode): void {
    node.ctime.setTime(Date.now());
    this.journal.mark(node);
  }

  private contentChanged(node: Inode, oldSize: number, from: number): void {
    this.usedBytes += node.size - oldSize;
    node.markModified();
    this.journal.mark(node, from);
  }

  private freeIfUnused(node: Inode): void {
    if (node.links.length > 0 || node.openCount > 0) return;
    if (node.uid !== ROOT_ID) this.usedBytes -= node.size;
    node.resize(0);
    this.volume.deleteNode(node);
  }

  private refuse(limit: keyof DiskLimits): Errno {
    this.onLimit?.(limit);
    return ENOSPC;
  }
}

/** A link and all below it, each folder before its content. Not recursive: trees can be very deep. */
export function subtree(top: Link): Link[] {
  const links = [top];
  for (const link of links) {
    if (link.length > 0) for (const child of Object.values(link.children)) links.push(child);
  }
  return links;
}
