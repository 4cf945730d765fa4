namespace Eeg.Data;

/// <summary>The types of message in an <see cref="Hdf5Object"/> that are read.</summary>
internal enum Hdf5Message
{
    Dataspace = 0x1,
    LinkInfo = 0x2,
    Datatype = 0x3,
    FillValue = 0x5,
    Layout = 0x8,
    Filters = 0xB,
    Attribute = 0xC,
    Continuation = 0x10,
    SymbolTable = 0x11,
}
