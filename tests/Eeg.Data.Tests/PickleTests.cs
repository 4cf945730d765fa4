using System.Text;

namespace Eeg.Data.Tests;

public sealed class PickleTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // The tests of weight files hold the same cases, since both libraries read pickles with the same code.
    [Theory]
    [InlineData("", 'N', "", 4_999_999, "5,000,001 pickle instructions, and the limit is 5,000,000")]
    [InlineData("", '(', "", 1000, "1,001 levels of nesting, and the limit is 1,000")]
    [InlineData("I", '1', "\n", 1000, "cut short or damaged")]
    public void A_pickle_is_read_up_to_each_limit_and_refused_beyond_it(string start, char repeated, string end, int most, string message)
    {
        // An empty dictionary, after what is repeated.
        string Pickle(int count) => $"\u0080\u0002{start}{new string(repeated, count)}{end}}}.";

        Assert.Empty(Read(Pickle(most)).Names);
        AssertRefused(message, () => Read(Pickle(most + 1)));
    }

    [Fact]
    public void A_long_string_stays_in_the_file()
    {
        const string EightMebibytes = "\0\0\u0080\0";
        string pickle = $"\u0080\u0002}}U\u0001xT{EightMebibytes}{new string('a', 8 << 20)}s.";
        var file = new FileSource(folder.Write("a", Encoding.Latin1.GetBytes(pickle)));

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(["x"], NumpyPickle.Read(file).Names);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Theory]
    [InlineData("\u0080\u0002NQ.", "instruction 0x51 is not one that builds plain data")]
    [InlineData("\u0080\u0002cnumpy\nndarray\n)\u0081.", "instruction 0x81 is not one that builds plain data")]
    [InlineData("\u0080\u0002h\u0007.", "make no sense at byte 4")]
    [InlineData("\u0080\u0002X\0\0\0\u0070abc.", "it promises 1,879,048,192 bytes where 4 are left")]
    public void Instructions_that_build_no_plain_data_are_refused_with_their_cause(string pickle, string message) =>
        AssertRefused(message, () => Read(pickle));

    private MatStruct Read(string pickle) => NumpyPickle.Read(new FileSource(folder.Write("a", Encoding.Latin1.GetBytes(pickle))));
}
