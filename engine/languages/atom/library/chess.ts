// A board is eight lists of eight strings. Row 0 is rank 8, and column 0 is file a.
import type { Value } from '../../../runtime/values.ts';
import { ArgumentError } from '../machine/functions.ts';
import { writeOut } from '../machine/system.ts';
import { quoted } from '../values/text.ts';
import { Sequence, Table } from '../values/values.ts';
import { asList, asString, gives, moduleOf, waits } from './define.ts';

const NAMES = ['king', 'queen', 'rook', 'bishop', 'knight', 'pawn'];
const WHITE = Array.from('♔♕♖♗♘♙');
const BLACK = Array.from('♚♛♜♝♞♟');
const SPACE = '.';
const SIDE = 8;
const OPENING = [
  '♜♞♝♛♚♝♞♜',
  '♟'.repeat(SIDE),
  ...Array<string>(4).fill(SPACE.repeat(SIDE)),
  '♙'.repeat(SIDE),
  '♖♘♗♕♔♗♘♖',
];

type Board = string[][];
type Square = readonly [row: number, column: number];

function colourOf(piece: string): string[] | undefined {
  return [WHITE, BLACK].find((pieces) => pieces.includes(piece));
}

function asBoard(value: Value): Board {
  const rows = asList(value).items.map((row) => asList(row).items.map(asString));
  if (rows.length !== SIDE || rows.some((row) => row.length !== SIDE)) {
    throw new ArgumentError('needs a board of 8 rows of 8 squares');
  }
  return rows;
}

function asSquare(value: Value): Square {
  const name = asString(value).toLowerCase();
  if (!/^[a-h][1-8]$/.test(name)) {
    throw new ArgumentError(`needs a square from "a1" to "h8", but is given ${quoted(name.slice(0, 80))}`);
  }
  return [SIDE - Number(name[1]), 'abcdefgh'.indexOf(name[0])];
}

function boardValue(board: Board): Sequence {
  return new Sequence(board.map((row) => new Sequence(row)));
}

function pieceAt(board: Board, [row, column]: Square): string {
  return board[row][column];
}

function withPiece(board: Board, [row, column]: Square, piece: string): Board {
  return board.with(row, board[row].with(column, piece));
}

function move(board: Board, from: Value, to: Value): Board {
  const [origin, target] = [asSquare(from), asSquare(to)];
  const piece = pieceAt(board, origin);
  if (!colourOf(piece)) throw new ArgumentError(`finds no piece on ${asString(from)}`);
  if (colourOf(piece) === colourOf(pieceAt(board, target))) {
    throw new ArgumentError(`finds a piece of the same colour on ${asString(to)}`);
  }
  return withPiece(withPiece(board, origin, SPACE), target, piece);
}

function draw(board: Board): string {
  const drawRow = (pieces: string[], row: number): string =>
    pieces.map((piece, column) => (colourOf(piece) ? piece : ' ░'[(row + column) % 2])).join('');
  return board.map(drawRow).join('\n');
}

export const CHESS = moduleOf(
  [
    gives('create()', 'The opening position.', () => boardValue(OPENING.map((row) => Array.from(row)))),
    gives('is-piece(text)', 'Whether it is a piece.', ([text]) => colourOf(asString(text)) !== undefined),
    gives(
      'is-space(text)',
      'Whether it is anything but a piece.',
      ([text]) => colourOf(asString(text)) === undefined,
    ),
    gives('is-white(text)', 'Whether it is a white piece.', ([text]) => WHITE.includes(asString(text))),
    gives('is-black(text)', 'Whether it is a black piece.', ([text]) => BLACK.includes(asString(text))),
    gives(
      'flip(board)',
      'The board with its rows in reverse order.',
      ([board]) => new Sequence(asList(board).items.reverse()),
    ),
    gives('get(board, square)', 'What stands on a square such as "e2".', ([board, square]) =>
      pieceAt(asBoard(board), asSquare(square)),
    ),
    gives('add(board, square, piece)', 'The board with the piece on that square.', ([board, square, piece]) =>
      boardValue(withPiece(asBoard(board), asSquare(square), asString(piece))),
    ),
    gives('rm(board, square)', 'The board with that square empty.', ([board, square]) =>
      boardValue(withPiece(asBoard(board), asSquare(square), SPACE)),
    ),
    gives('mv(board, from, to)', 'The board after a move, legal or not.', ([board, from, to]) =>
      boardValue(move(asBoard(board), from, to)),
    ),
    gives('fmt(board)', 'The board as eight lines.', ([board]) => draw(asBoard(board))),
    waits('print(board)', 'Prints the board.', ([board], machine) =>
      writeOut(machine, `${draw(asBoard(board))}\n`),
    ),
  ],
  {
    space: SPACE,
    white: new Table(NAMES.map((name, index) => [name, WHITE[index]])),
    black: new Table(NAMES.map((name, index) => [name, BLACK[index]])),
  },
);
