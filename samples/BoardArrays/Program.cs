using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Signal;

// Records and recognises a board that gives tables as BrainFlow does: a row for each channel, and a column for each instant.
// With BrainFlow, the board's description gives these four, and get_board_data() each table. Here the board is simulated.
const double Rate = 250;
const int StampRow = 22;
int[] eegRows = [1, 2, 3, 4, 5, 6, 7, 8];
string[] names = ["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"];

var people = new Simulation { Rate = Rate, Baseline = 20 };
Recipe recipe = Recipes.Ensemble() with { Headset = Headset.Cyton };
using Recogniser recogniser = Study.Of(people.Generate()).LabelledBy(EmotionScheme.Valence).Using(recipe).Train();
LiveRecogniser live = recogniser.CalibrateAndListen(names, Rate, restSeconds: 20);

using XdfWriter file = XdfWriter.Create($"out/board-{DateTime.Now:yyyyMMdd-HHmmss}.xdf");
XdfSignal recording = file.AddSignal("Simulated board", names, Rate);
foreach (double[,] table in SimulatedBoard())
{
    SampleChunk chunk = SampleChunk.FromRows(table, eegRows, StampRow);
    recording.Write(chunk);
    foreach (Prediction prediction in live.Push(chunk))
        Console.WriteLine(prediction);
}

IEnumerable<double[,]> SimulatedBoard()
{
    var (film, rest) = (people with { Seed = 1, Duration = 20 }).Generate().Trials[0].Read();
    int sent = 0;
    foreach (SignalWindow part in rest!.Windows(0.2).Concat(film.Windows(0.2)))
    {
        double[,] table = new double[StampRow + 2, part.Signal[names[0]].Length];
        for (int column = 0; column < table.GetLength(1); column++, sent++)
        {
            table[StampRow, column] = sent / Rate;
            foreach (var (row, name) in eegRows.Zip(names))
                table[row, column] = part.Signal[name].Samples.Span[column];
        }

        yield return table;
    }
}
