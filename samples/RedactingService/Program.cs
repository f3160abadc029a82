using System.Globalization;
using Microsoft.Extensions.Compliance.Classification;
using Microsoft.Extensions.Compliance.Redaction;
using RedactingService;
using Serilog;
using Serilog.Formatting.Display;
using TransducerGen;

var builder = WebApplication.CreateSlimBuilder(args);
builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5081");

// The text comes from strangers, who could otherwise make us hold a word without end.
builder.Services.AddSingleton(Secrets.Instance.WithMaxHeldLength(4096));
builder.Services.AddRedaction(redaction => redaction.SetFallbackRedactor<TransducerRedactor>());

var format = new MessageTemplateTextFormatter("[{Level:u3}] {Message:l}{NewLine}", CultureInfo.InvariantCulture);
using var console = Secrets.Instance.CreateWriter(Console.Out, leaveOpen: true);
using var log = new LoggerConfiguration().WriteTo.Sink(new TextWriterSink(console, format)).CreateLogger();

var app = builder.Build();
app.UseWhen(context => context.Request.Path.StartsWithSegments("/redacted"), branch => branch.UseMiddleware<RedactingMiddleware>());

// Stands for a proxy: server-sent events go out in whatever pieces they come in.
app.MapPost("/redacted/relay", async context =>
{
    context.Response.ContentType = "text/event-stream";
    await context.Request.BodyReader.CopyToAsync(context.Response.Body, context.RequestAborted);
});
app.MapGet("/redacted/events", (string[] text) => TypedResults.ServerSentEvents(text.ToAsyncEnumerable()));
app.MapGet("/redacted/text", (string text) => TypedResults.Text(text));

// The address is whole only once Serilog has written its parts.
app.MapGet("/log", (string user, string host) => log.Information("Signed in as {User}@{Host}", user, host));
app.MapGet("/redactor", (string text, IRedactorProvider redactors) => redactors.GetRedactor(DataClassification.Unknown).Redact(text));

app.Run();

[Sst(File = "../Redaction/Redact.sst")]
internal static partial class Secrets;
