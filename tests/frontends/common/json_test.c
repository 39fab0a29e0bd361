#include "frontends/common/json.h"

#include "tests/support/leaks.h"

static bool read_text(JsonFile *file, const char *text, Problem *problem) {
    Stream stream;
    ck_assert(stream_open_memory(&stream, "in", text, strlen(text), problem));
    const bool is_read = json_read(file, &stream, problem);
    stream_close(&stream);
    return is_read;
}

static void assert_place(const JsonFile *file, const cJSON *value, uint64_t line,
                         const char *text) {
    const JsonPlace place = json_place(file, value);
    ck_assert_uint_eq(json_line(file, value), line);
    ck_assert_uint_eq(place.end - place.start, strlen(text));
    ck_assert_mem_eq(file->text + place.start, text, place.end - place.start);
}

LEAK_TEST(each_value_knows_its_place_in_the_text) {
    JsonFile file;
    Problem problem;
    char buffer[JSON_SCALAR_SIZE];
    ck_assert(read_text(
        &file, "{\"a\\\"]\": \"x\\\\u0000\\\\\",\r\n \"b\" : [ 1.50,\n\n{\"c\":true} ],\n\"d\":{}}",
        &problem));
    const cJSON *list = cJSON_GetObjectItem(file.root, "b");
    assert_place(&file, file.root->child, 1, "\"x\\\\u0000\\\\\"");
    assert_place(&file, list, 2, "[ 1.50,\n\n{\"c\":true} ]");
    assert_place(&file, list->child, 2, "1.50");
    assert_place(&file, list->child->next->child, 4, "true");
    assert_place(&file, list->next, 5, "{}");
    assert_place(&file, NULL, 1, "");
    ck_assert_str_eq(json_scalar(list->child, buffer), "1.5");
    ck_assert_ptr_null(json_scalar(list, buffer));
    ck_assert(!json_check_object(&file, list, NULL));
    assert_contains(problem.text, "in:2: \"b\" must be an object");
    ck_assert(!json_check_object(&file, list->child->next, "long cc"));
    ck_assert_str_eq(problem.text, "in:4: unknown key \"c\"; did you mean \"cc\"?");
    json_close(&file);
}

LEAK_TEST(what_cjson_would_misread_is_refused_with_its_line) {
    static const char *const cases[][2] = {
        {"{\"a\": 1,\n\"A\": 2}", "in:2: the key \"A\" is given twice"},
        {"{\n\"a\": \"\\n\\u0000\"}", "in:2: a string holds a NUL"},
        {"{\"a\": 1\n\n\"b\": 2\n}", "in:3: not valid JSON at \"\"b\": 2\";"},
        {"{\"a\": nonsense that goes on and on and on}", "at \"nonsense that goes o\";"},
        {"{\"a\": \"\\", "in:1: not valid JSON"},
        {"{}\n}", "in:2: not valid JSON"},
        {"[]", "in:1: \"this\" must be an object"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        JsonFile file;
        Problem problem;
        ck_assert(!read_text(&file, cases[i][0], &problem));
        assert_contains(problem.text, cases[i][1]);
        json_close(&file);
    }
}

TEST_EACH(json_may_be_32_deep, 2) {
    static const char opening[] = "[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[";
    static const char closing[] = "]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]";
    char text[256];
    JsonFile file;
    Problem problem;
    snprintf(text, sizeof text, "{\"[[\": [], \"b\": {}, \"c\": %.*s%.*s}", 31 + turn, opening,
             31 + turn, closing);
    ck_assert_int_eq(read_text(&file, text, &problem), turn == 0);
    json_close(&file);
}

LEAK_TEST(users_text_becomes_valid_utf8_with_no_control_character) {
    cJSON *list = cJSON_CreateArray();
    json_add_text(list, NULL, "~\x7F\xC2\x9F\xC2\xA0\xFF");
    ck_assert_str_eq(list->child->valuestring, "~\xEF\xBF\xBD\xEF\xBF\xBD\xC2\xA0\xEF\xBF\xBD");
    cJSON_Delete(list);
}
