using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NodaTime.Text;

namespace Portal.Web.Api;

/// <summary>How the API spells values. It reads strictly: a misspelt field is refused, never dropped.</summary>
internal static class ApiJson
{
    public const string ADate = "a date such as 2026-12-16";

    private delegate bool Parser<T>(string? text, out T value);

    public static void Configure(JsonSerializerOptions json)
    {
        json.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        json.NumberHandling = JsonNumberHandling.Strict;
        json.AllowDuplicateProperties = false;
        json.RespectNullableAnnotations = true;
        json.RespectRequiredConstructorParameters = true;
        json.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        json.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseNullElements } };
        json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
        json.Converters.Add(new Parsed<OperatingDay>(OperatingDay.TryParse, ADate));
        json.Converters.Add(new Parsed<Hour>(Hour.TryParse, "an hour ending in quotes, from \"1\" to \"24\", or \"2R\" for the repeated hour"));
        json.Converters.Add(new Written<QseCode>(qse => $"{qse}"));
        json.Converters.Add(new Written<LocalDate>(LocalDatePattern.Iso.Format));
        json.Converters.Add(new Written<Instant>(instant => OffsetDateTimePattern.Rfc3339.Format(instant.InZone(Central.Zone).ToOffsetDateTime())));
        json.Converters.Add(new Cells());
    }

    // Nullable annotations do not reach the elements of a list.
    private static void RefuseNullElements(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Enumerable)
            return;
        type.OnDeserialized = list =>
        {
            if (((IEnumerable)list).Cast<object?>().Contains(null))
                throw new WrongValueException("cannot hold a null.");
        };
    }

    /// <summary>Its message follows the value's path.</summary>
    internal sealed class WrongValueException(string message) : JsonException(message);

    private sealed class Parsed<T>(Parser<T> parse, string expected) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String && parse(reader.GetString(), out var value) ? value : throw new WrongValueException($"must be {expected}.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue($"{value}");
    }

    private sealed class Written<T>(Func<T, string> format) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException($"No request holds a {typeof(T).Name}.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(format(value));
    }

    private sealed class Cells : JsonConverter<Cell>
    {
        public override Cell Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.TokenType switch
        {
            JsonTokenType.Null => Cell.Empty,
            JsonTokenType.String => Cell.Of(reader.GetString()),
            JsonTokenType.Number when reader.TryGetDecimal(out var number) => Cell.Of(number),
            _ => throw new WrongValueException("must be a number below a billion, text or null."),
        };

        public override void Write(Utf8JsonWriter writer, Cell value, JsonSerializerOptions options)
        {
            if (value.Number is { } number)
                writer.WriteNumberValue(number);
            else
                writer.WriteStringValue(value.Text);
        }
    }
}
