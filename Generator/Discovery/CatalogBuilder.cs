using Microsoft.CodeAnalysis.CSharp;
using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>Pairs each attribute with its definition, and gives a class to each file that no attribute names.</summary>
internal sealed class CatalogBuilder
{
    private static readonly Fault HiddenRuntime = new(
        FindingKind.HiddenRuntime,
        Place: null,
        "PrivateAssets keeps TransducerGen's runtime from the projects that use this library, so its transducers will fail there with "
        + "FileNotFoundException. Remove PrivateAssets from the PackageReference, or keep only the generator private with "
        + "PrivateAssets=\"analyzers;build;buildTransitive\".");

    private readonly BuildSettings _settings;
    private readonly LanguageVersion _language;
    private readonly FileLookup _lookup;
    private readonly ILookup<FilePath, SstFile> _files;
    private readonly HashSet<FilePath> _named = [];
    private readonly List<CatalogEntry> _entries = [];
    private readonly List<Fault> _faults;

    // By metadata name, whether a type with an attribute has a usable definition.
    private readonly Dictionary<string, bool> _isDefined = [];

    private CatalogBuilder(ImmutableArray<SstFile> files, BuildSettings settings, LanguageVersion language)
    {
        _settings = settings;
        _language = language;
        _lookup = new(files.Select(file => file.Path), settings.ProjectFolder);
        _files = files.ToLookup(file => file.Path);
        _faults = [.. settings.Faults];
    }

    /// <param name="withOwnInstance">The files whose class must go without the generated property.</param>
    public static Catalog Build(
        IEnumerable<Declaration> declarations,
        ImmutableArray<SstFile> files,
        EquatableArray<FilePath> withOwnInstance,
        BuildSettings settings,
        LanguageVersion language,
        string assembly)
    {
        var builder = new CatalogBuilder(files, settings, language);

        // A type with attributes on several parts, or of both kinds, is found more than once.
        foreach (var declaration in declarations.Distinct().OrderBy(declaration => declaration.MetadataName, StringComparer.Ordinal))
        {
            builder.AddType(declaration);
        }

        builder.AddFiles(assembly, withOwnInstance);
        EquatableArray<Fault> warnings = settings.HidesRuntime && builder._entries.Count > 0 ? [HiddenRuntime] : [];
        return new([.. builder._entries], [.. builder._faults], warnings, settings.AnalyzersRun);
    }

    private void AddType(Declaration declaration)
    {
        _faults.AddRange(declaration.Faults);

        // C# refuses a second type of one name, but a second generated file of one name would stop the generator.
        var host = _isDefined.ContainsKey(declaration.MetadataName) ? null : declaration.Host;
        foreach (var attribute in declaration.Attributes)
        {
            var fromFile = attribute.File is null ? null : Resolve(attribute.File);
            var definition = attribute.Inline ?? fromFile;
            var usable = declaration.Faults.IsEmpty && definition is not null;
            _isDefined[declaration.MetadataName] = usable;
            if (usable)
            {
                Add(host, definition, attribute.Backend, attribute.Place);
                return;
            }

            Add(null, definition, Backend.Auto, attribute.Place);
        }

        Add(host, null, Backend.Auto, declaration.Attributes[0].Place);
    }

    private LocatedDefinition? Resolve(FileReference reference)
    {
        if (_lookup.FaultOf(reference) is { } fault)
        {
            _faults.Add(fault);
        }

        var found = _lookup.Find(reference);
        _named.UnionWith(found);
        return found is [var path] ? _files[path].First().Definition : null;
    }

    private void AddFiles(string assembly, EquatableArray<FilePath> withOwnInstance)
    {
        var hosts = _lookup.Files.Where(path => !_named.Contains(path)).Select(path => FileHost.Of(path, _settings.RootNamespace)).ToList();
        var usable = hosts.Where(host => Admit(host, hosts)).ToDictionary(host => host.Path, host => host.ToHostType(assembly));
        foreach (var file in _lookup.Files.Select(path => _files[path].First()))
        {
            if (file.Fault is not null)
            {
                _faults.Add(file.Fault);
            }

            // A file with no class of its own is still checked, whether or not an attribute could use it.
            var host =
                usable.TryGetValue(file.Path, out var own) && withOwnInstance.Contains(file.Path) ? own with { GetsInstance = false } : own;
            Add(host, file.Definition, Backend.Auto, Place.StartOf(file.Path.Given));
        }
    }

    private bool Admit(FileHost host, List<FileHost> all)
    {
        if (_isDefined.TryGetValue(host.FullName, out var defined))
        {
            // An attribute that is itself at fault probably means this file, and one error is enough.
            if (defined)
            {
                _faults.Add(host.Unusable($"'{host.FullName}' already has a definition from its attribute"));
            }

            return false;
        }

        if (host.FaultAmong(all) is { } fault)
        {
            _faults.Add(fault);
            return false;
        }

        return true;
    }

    private void Add(HostType? host, LocatedDefinition? definition, Backend backend, Place place)
    {
        if (host is not null && _language < LanguageVersion.CSharp7_3)
        {
            var message = $"Generated transducers need C# 7.3 or later, and this project uses C# {_language.ToDisplayString()}. "
                + "Raise or remove its LangVersion.";
            _faults.Add(new(FindingKind.Host, null, message) { NeedsGenerator = true });
            host = null;
        }

        var inLanguage = host is null ? null : host with { AllowsNullable = _language >= LanguageVersion.CSharp8 };
        _entries.Add(new(new(inLanguage, definition?.Source, backend, _settings.Limits), definition?.Map, place));
    }
}
