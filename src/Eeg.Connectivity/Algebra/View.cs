using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>A matrix inside an <see cref="AlignedMatrix"/>, without bounds checks. A stride of 0 repeats one row.</summary>
internal readonly ref struct View
{
    public readonly ref double Origin;
    public readonly nint Stride;
    public readonly nint Step;

    [MethodImpl(AggressiveInlining)]
    public View(ref double origin, nint stride, nint step = 1)
    {
        Origin = ref origin;
        Stride = stride;
        Step = step;
    }

    /// <summary>The same values with rows and columns exchanged. Kernels accept it only where they read single values.</summary>
    public View Transposed
    {
        [MethodImpl(AggressiveInlining)]
        get => new(ref Origin, Step, Stride);
    }

    public ref double this[nint row, nint column]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.Add(ref Origin, (row * Stride) + (column * Step));
    }

    [MethodImpl(AggressiveInlining)]
    public View From(nint row, nint column) => new(ref this[row, column], Stride, Step);

    [MethodImpl(AggressiveInlining)]
    public Span<double> Row(nint row, int count) => MemoryMarshal.CreateSpan(ref this[row, 0], count);
}
