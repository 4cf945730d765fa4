namespace Eeg.Data.Tests;

public sealed class XdfWriterTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Any_chunks_gaps_clocks_and_markers_are_read_back_even_before_the_file_is_closed()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            string path = folder[$"{seed}.xdf"];
            double rate = random.GetItems([128.0, 250, 500], 1)[0];
            double ownClock = 1e5 * random.NextDouble();
            using XdfWriter file = XdfWriter.Create(path);
            XdfSignal eeg = file.AddSignal("A <b> & c", ["F3", "Cz", "GSR"], rate);
            XdfMarkers markers = file.AddMarkers("Cues");
            eeg.WriteClockOffset(ownClock, 50 - ownClock);
            markers.Write(50 + (100 / rate), "später <1>");

            List<float> sent = [];
            for (int part = 0; part < 2; part++)
            {
                for (int at = 0, size; at < 3 * rate; at += size)
                {
                    size = Math.Min(random.Next(40), (int)(3 * rate) - at);
                    float[][] rows = [.. Enumerable.Range(0, 3).Select(_ => random.GetItems([1.5f, -20, 7, float.NaN], size))];
                    SampleChunk chunk = random.Next(2) == 0
                        ? SampleChunk.ByChannel(rows.SelectMany(row => row).ToArray())
                        : SampleChunk.Interleaved(Enumerable.Range(0, size).SelectMany(own => rows.Select(row => row[own])).ToArray());
                    eeg.Write(at == 0 || random.Next(2) == 0 ? chunk.At(ownClock + (10 * part) + (at / rate)) : chunk);
                    sent.AddRange(rows[1]);
                }
            }

            Recording read = EegFile.Read(path);

            Assert.Equal(sent, read["Cz"].Samples.ToArray());
            Assert.Equal(ChannelKind.SkinConductance, read["GSR"].Kind);
            Approx.Equal([0, 3, 10, 13], [.. read.Segments.SelectMany(segment => new[] { segment.Start, segment.End })], 1e-5);
            Assert.Equal(new RecordingEvent(Math.Round(100 / rate, 6), "später <1>"), read.Events.Single());
        }
    }

    [Fact]
    public void A_full_disk_keeps_every_chunk_before_it()
    {
        var disk = new SmallDisk(bytes: 5000);
        int written = 0;
        using (var file = new XdfWriter(disk, "x.xdf"))
        {
            XdfSignal eeg = file.AddSignal("EEG", ["Cz"], rate: 100);
            void Fill()
            {
                for (; written < 5000; written += 10)
                    eeg.Write(SampleChunk.ByChannel(new float[10]));
            }

            Assert.Contains("holds all that came before", Assert.Throws<IOException>(Fill).Message);
        }

        File.WriteAllBytes(folder["x.xdf"], disk.ToArray());
        Recording read = EegFile.Read(folder["x.xdf"]);
        Assert.Equal(written, read.Length);
        Assert.Empty(read.Warnings);
        Assert.Contains("never overwritten", Assert.Throws<IOException>(() => XdfWriter.Create(folder["x.xdf"])).Message);
    }

    private sealed class SmallDisk(int bytes) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            int room = (int)Math.Min(count, bytes - Position);
            base.Write(buffer, offset, room);
            if (room < count)
                throw new IOException("No space left on device.");
        }
    }
}
