using Eeg.Connectivity;
using Eeg.Signal;

// P3 repeats F3 one sample later, with noise of its own.
var random = new Random(0);
float[] source = [.. Enumerable.Range(0, 2001).Select(_ => random.NextSingle())];
Recording eeg = Recording.FromSamples(["F3", "P3"], 128, [.. source[1..], .. source[..^1].Select(value => value + random.NextSingle())]);

ConnectivityMatrix alpha = eeg.FitMvar(order: 2).Ddtf().Average(Band.Alpha);
Console.WriteLine($"dDTF from F3 to P3 is {alpha[from: "F3", to: "P3"]:0.000}, and back {alpha[from: "P3", to: "F3"]:0.000}");
return alpha[from: "F3", to: "P3"] > 5 * alpha[from: "P3", to: "F3"] ? 0 : 1;
