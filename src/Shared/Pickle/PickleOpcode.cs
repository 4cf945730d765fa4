namespace Eeg.Shared;

/// <summary>The pickle instructions that are understood, named after those of Python's <c>pickletools</c>.</summary>
internal enum PickleOpcode
{
    // The frame of a pickle
    Proto = 0x80,
    Frame = 0x95,
    Stop = '.',

    // Constants and numbers
    None = 'N',
    NewTrue = 0x88,
    NewFalse = 0x89,
    BinInt1 = 'K',
    BinInt2 = 'M',
    BinInt = 'J',
    Int = 'I',
    Long = 'L',
    Long1 = 0x8A,
    BinFloat = 'G',

    // Bytes, which include the strings of Python 2
    ShortBinString = 'U',
    BinString = 'T',
    ShortBinBytes = 'C',
    BinBytes = 'B',
    BinBytes8 = 0x8E,
    ByteArray8 = 0x96,

    // Text in UTF-8
    ShortBinUnicode = 0x8C,
    BinUnicode = 'X',
    BinUnicode8 = 0x8D,

    // New containers
    EmptyTuple = ')',
    EmptyList = ']',
    EmptySet = 0x8F,
    EmptyDict = '}',
    Tuple = 't',
    List = 'l',
    FrozenSet = 0x91,
    Tuple1 = 0x85,
    Tuple2 = 0x86,
    Tuple3 = 0x87,

    // Additions to the container on top of the stack
    Append = 'a',
    Appends = 'e',
    AddItems = 0x90,
    SetItem = 's',
    SetItems = 'u',

    // The stack
    Mark = '(',
    Pop = '0',
    PopMark = '1',
    Dup = '2',

    // The memo, through which a value is used again
    BinPut = 'q',
    LongBinPut = 'r',
    Memoize = 0x94,
    BinGet = 'h',
    LongBinGet = 'j',

    // Where Python would import or call something
    Global = 'c',
    StackGlobal = 0x93,
    Inst = 'i',
    Reduce = 'R',
    NewObj = 0x81,
    Build = 'b',
    BinPersId = 'Q',
}
