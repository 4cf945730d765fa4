using System.Buffers;
using System.Runtime.InteropServices;

namespace Eeg.Models;

/// <summary>The owner of a sample's values that are not in memory, which can fetch a part of them without the rest.</summary>
internal interface IStoredValues
{
    void CopyTo(int start, Span<float> destination);

    /// <summary>Copies any sample's values in the cheapest way.</summary>
    static void Copy(ReadOnlyMemory<float> values, Span<float> destination)
    {
        if (MemoryMarshal.TryGetMemoryManager(values, out MemoryManager<float>? owner, out int start, out _) && owner is IStoredValues kept)
            kept.CopyTo(start, destination[..values.Length]);
        else
            values.Span.CopyTo(destination);
    }
}
