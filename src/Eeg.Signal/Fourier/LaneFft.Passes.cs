using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Signal;

// Passes, ports and butterflies are structs, so the compiler builds each combination as one loop with no calls in it.
internal sealed unsafe partial class LaneFft<T>
{
    private interface IPass
    {
        void Run<TButterfly>()
            where TButterfly : IButterfly<T>;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Dispatch<TPass>(Stage stage, TPass pass)
        where TPass : struct, IPass
    {
        switch (stage.Radix)
        {
            case 1: pass.Run<Radix1<T>>(); break;
            case 2: pass.Run<Radix2<T>>(); break;
            case 3: pass.Run<Radix3<T>>(); break;
            case 4: pass.Run<Radix4<T>>(); break;
            case 5: pass.Run<Radix5<T>>(); break;
            default: pass.Run<Radix8<T>>(); break;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ComplexLanes<T> Turned(ComplexLanes<T> value, float* twiddles, int index) =>
        index == 0 ? value : value * new ComplexLanes<T>(T.Broadcast(twiddles[2 * index]), T.Broadcast(twiddles[(2 * index) + 1]));

    private readonly struct MiddlePass(Stage stage, ComplexLanes<T>* data, int points) : IPass
    {
        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Run<TButterfly>()
            where TButterfly : IButterfly<T>
        {
            nint gap = stage.Gap;
            fixed (float* twiddles = stage.Twiddles)
            {
                for (ComplexLanes<T>* block = data, end = data + points; block < end; block += gap * TButterfly.Radix)
                {
                    for (nint i = 0; i < gap; i++)
                        TButterfly.Apply(new Ports(block + i, gap, twiddles + (2 * TButterfly.Radix * i)));
                }
            }
        }

        [method: MethodImpl(AggressiveInlining)]
        private readonly struct Ports(ComplexLanes<T>* first, nint gap, float* twiddles) : IPorts<T>
        {
            [MethodImpl(AggressiveInlining)]
            public ComplexLanes<T> Read(int index) => first[index * gap];

            [MethodImpl(AggressiveInlining)]
            public void Write(int index, ComplexLanes<T> value) => first[index * gap] = Turned(value, twiddles, index);
        }
    }

    private readonly struct LastPass<TSink>(ComplexLanes<T>* work, int start, int points, TSink sink) : IPass
        where TSink : struct, IFftSink<T>
    {
        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Run<TButterfly>()
            where TButterfly : IButterfly<T>
        {
            TSink outputs = sink;
            ComplexLanes<T>* first = work;
            for (nint slot = start, end = start + points; slot < end; slot += TButterfly.Radix)
                TButterfly.Apply(new Ports(first + slot, slot, outputs));
        }

        [method: MethodImpl(AggressiveInlining)]
        private readonly struct Ports(ComplexLanes<T>* first, nint slot, TSink sink) : IPorts<T>
        {
            [MethodImpl(AggressiveInlining)]
            public ComplexLanes<T> Read(int index) => first[index];

            [MethodImpl(AggressiveInlining)]
            public void Write(int index, ComplexLanes<T> value) => sink.Write(slot + index, value);
        }
    }
}
