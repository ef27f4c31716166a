// Binaryen's Asyncify pass replaces these imports with functions of its own.

export declare function start_unwind(saveArea: usize): void;
export declare function stop_unwind(): void;
export declare function start_rewind(saveArea: usize): void;
export declare function stop_rewind(): void;
