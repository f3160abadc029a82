using System.Collections.Concurrent;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Editing;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>
/// One version of an open definition, and what is worked out from it. Each piece of work has a thread of its own, so that however many
/// are costly, none waits for another. Disposing of the version, when the next one comes, cancels them all.
/// </summary>
internal sealed class Document : IDisposable
{
    private readonly CancellationTokenSource _outdated = new();
    private readonly CancellationToken _cancellation;
    private readonly Lazy<Task<SymbolIndex>> _index;
    private readonly Lazy<Task<EquatableArray<Finding>>> _readFindings;
    private readonly ConcurrentDictionary<Definition, Lazy<Task<MachineReport>>> _reports = [];

    public Document(string uri, int? version, string text, Workspace workspace)
    {
        (Uri, Version, Text, Lines, _cancellation) = (uri, version, text, TextLines.OfEditor(text), _outdated.Token);
        (Path, Limits) = (Workspace.PathOf(uri) ?? "", workspace.Limits);
        Source = Start(() => Imports.Gather(new(text), Path, workspace, Limits, _cancellation));
        Checked = WithSourceAsync(source => DefinitionChecker.Check(source, Limits, _cancellation));
        _readFindings = new(() => WithSourceAsync(source => DefinitionReader.Read(source, Limits, _cancellation).Findings));

        // It is quick and is not cancelled, so that a request which an edit overtakes still gets its answer.
        _index = new(() => Start(() => SymbolIndex.Of(text, Limits, CancellationToken.None)));
    }

    public string Uri { get; }

    /// <summary>Empty if it is no file.</summary>
    public string Path { get; }

    public int? Version { get; }

    public string Text { get; }

    public TextLines Lines { get; }

    public Limits Limits { get; }

    /// <summary>With the files that it imports.</summary>
    public Task<SstSource> Source { get; }

    public Task<CheckedDefinition> Checked { get; }

    public Task<SymbolIndex> Index => _index.Value;

    /// <summary>Those that need no search: of syntax and of names.</summary>
    public Task<EquatableArray<Finding>> ReadFindings => _readFindings.Value;

    public static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Whether a change to another file may change its findings. A file that is missing may turn up under any path.</summary>
    /// <param name="path">Null for any file.</param>
    public bool MayImport(string? path)
    {
        if (Source is not { IsCompletedSuccessfully: true, Result: var source })
        {
            return true;
        }

        var imports = source.Imports.Concat(source.Files.SelectMany(file => file.Imports));
        return imports.Any(import => path is null || import.Path is null || Workspace.PathComparer.Equals(import.Path, path));
    }

    /// <param name="part">The result for the definition, a function or a stage.</param>
    public Task<MachineReport> ReportAsync(CheckedDefinition part) =>
        _reports.GetOrAdd(part.Definition!, _ => new(() => Start(() => MachineReport.Of(part, Limits, _cancellation)))).Value;

    public void Dispose()
    {
        _outdated.Cancel();
        _outdated.Dispose();
    }

    private async Task<T> WithSourceAsync<T>(Func<SstSource, T> work)
    {
        var source = await Source.ConfigureAwait(false);
        return await Start(() => work(source)).ConfigureAwait(false);
    }
}
