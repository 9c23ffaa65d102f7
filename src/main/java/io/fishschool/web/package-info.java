/**
 * The HTTP server and its live page. Depends on {@code run}, {@code event}, {@code problem}, {@code
 * json} and Reactor Netty.
 */
@NullMarked
package io.fishschool.web;

import org.jspecify.annotations.NullMarked;
