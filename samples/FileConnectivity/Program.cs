using Eeg.Connectivity;
using Eeg.Data;
using Eeg.Signal;

// Any recording with 10-20 names, or else one simulated trial.
Recording raw = args is [string path] ? EegFile.Read(path) : new Simulation().Generate().Trials[0].Read().Signal;
Console.WriteLine(args.Length == 0 ? $"Simulated EEG: {raw}" : raw);

Recording eeg = raw.Pick("F3", "F4", "C3", "C4", "P3", "P4").Resample(128).BandPass(0.5, 45);
MvarModel model = eeg.Crop(0, 6).FitMvar(order: 10);
ConnectivityMatrix alpha = model.Ddtf().Average(Band.Alpha);

Console.WriteLine($"Alpha dDTF from F3 to F4: {alpha[from: "F3", to: "F4"]:0.0000}");
Console.WriteLine($"Alpha dDTF from F4 to F3: {alpha[from: "F4", to: "F3"]:0.0000}");
foreach (string warning in alpha.Warnings)
    Console.WriteLine($"Warning: {warning}");

alpha.SaveCsv("out/alpha-ddtf.csv");
